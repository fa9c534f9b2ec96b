package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.ed25519.EdwardsPoint;
import dev.sluice.crypto.ed25519.LittleEndian;
import java.math.BigInteger;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** Reads a coinbase's VRF proof. Verifying it takes the miner's key, which is chain state. */
final class VrfProof {
    private static final int ELEMENT_BYTES = 32;
    private static final int CHALLENGE_BYTES = 16;
    private static final int SIGN_BIT = 255;
    private static final BigInteger FIELD_PRIME = BigInteger.TWO.pow(255).subtract(BigInteger.valueOf(19));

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
        if (LittleEndian.decode(in.bytes(ELEMENT_BYTES, "the VRF proof").toArray())
                .compareTo(EdwardsPoint.ORDER) >= 0) {
            throw in.malformed("the VRF proof's scalar is not below the group's order");
        }
    }

    /** A node accepts a y of p or more, and writes it back reduced modulo p. */
    private static byte[] reduced(Bytes point) {
        BigInteger sent = LittleEndian.decode(point.toArray());
        BigInteger y = sent.clearBit(SIGN_BIT).mod(FIELD_PRIME);
        return LittleEndian.encode(sent.testBit(SIGN_BIT) ? y.setBit(SIGN_BIT) : y, ELEMENT_BYTES);
    }
}
