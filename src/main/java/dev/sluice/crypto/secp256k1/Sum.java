package dev.sluice.crypto.secp256k1;

import java.math.BigInteger;

/**
 * A sum to be worked out: timesG G + timesPoint Q, with both scalars from 0 to n - 1.
 *
 * @param point Q as a compressed key, whose x is below p
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Sum(BigInteger timesG, BigInteger timesPoint, byte[] point) {}
