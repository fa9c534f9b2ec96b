package dev.sluice.generic;

import dev.sluice.core.Bytes;

/** An output to spend: the one at {@code index} of the transaction {@code txId}, with its value and lock. */
public record Coin(Bytes txId, int index, long value, Lock lock) {}
