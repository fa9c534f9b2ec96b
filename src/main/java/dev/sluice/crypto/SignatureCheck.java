package dev.sluice.crypto;

/** A signature that waits to be verified with all the others that have the same verifier. */
public record SignatureCheck<S>(BatchVerifier<S> verifier, S signature) {}
