package dev.sluice.chain.generic.wire;

/** A value and the lock that guards it. */
public record Output(long value, LockTerms lock) {}
