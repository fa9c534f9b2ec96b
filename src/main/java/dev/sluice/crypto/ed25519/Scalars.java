package dev.sluice.crypto.ed25519;

import java.math.BigInteger;

/** Arithmetic modulo L. */
final class Scalars {
    private Scalars() {}

    static BigInteger reduce(BigInteger number) {
        return number.mod(EdwardsPoint.ORDER);
    }
}
