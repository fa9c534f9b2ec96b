package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import java.math.BigInteger;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.bouncycastle.util.BigIntegers;

/** Reads a coinbase's VRF proof. Verifying it takes the miner's key, which is chain state. */
final class VrfProof {
    private static final int ELEMENT_BYTES = 32;
    private static final int CHALLENGE_BYTES = 16;
    private static final int SIGN_BIT = 255;
    private static final BigInteger FIELD_PRIME = BigInteger.TWO.pow(255).subtract(BigInteger.valueOf(19));
    private static final BigInteger GROUP_ORDER = BigInteger.TWO.pow(252)
            .add(new BigInteger("14def9dea2f79cd65812631a5cf5d3ed", 16));

    private VrfProof() {}

    static void read(Reader in, CanonicalForm canonical) {
        int start = in.position();
        byte[] point = reduced(in.bytes(ELEMENT_BYTES, "the VRF proof"));
        if (!Ed25519.validatePublicKeyPartial(point, 0)) {
            throw in.malformed("the VRF proof's point is not on the curve, or is of small order");
        }
        for (int i = 0; i < ELEMENT_BYTES; i++) {
            canonical.set(start + i, point[i] & 0xff);
        }
        in.skip(CHALLENGE_BYTES, "the VRF proof");
        if (littleEndian(in.bytes(ELEMENT_BYTES, "the VRF proof")).compareTo(GROUP_ORDER) >= 0) {
            throw in.malformed("the VRF proof's scalar is not below the group's order");
        }
    }

    /** A node accepts a y of p or more, and writes it back reduced modulo p. */
    private static byte[] reduced(Bytes point) {
        BigInteger sent = littleEndian(point);
        BigInteger y = sent.clearBit(SIGN_BIT).mod(FIELD_PRIME);
        return reversed(
                BigIntegers.asUnsignedByteArray(ELEMENT_BYTES, sent.testBit(SIGN_BIT) ? y.setBit(SIGN_BIT) : y));
    }

    private static BigInteger littleEndian(Bytes bytes) {
        return new BigInteger(1, reversed(bytes.toArray()));
    }

    private static byte[] reversed(byte[] bytes) {
        return org.bouncycastle.util.Arrays.reverseInPlace(bytes);
    }
}
