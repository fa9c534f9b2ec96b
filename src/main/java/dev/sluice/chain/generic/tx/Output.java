package dev.sluice.chain.generic.tx;

/** A value and the lock that guards it. */
public record Output(long value, Terms lock) {}
