package dev.sluice.crypto.ecvrf;

import dev.sluice.crypto.ed25519.LittleEndian;
import java.math.BigInteger;
import org.bouncycastle.math.ec.rfc7748.X25519Field;
import org.jspecify.annotations.Nullable;

/** An immutable integer modulo 2^255 - 19. Its limbs are always carried, so any operation may follow any other. */
final class Element {
    static final int BYTES = 32;
    private static final BigInteger PRIME = BigInteger.TWO.pow(255).subtract(BigInteger.valueOf(19));
    static final Element ZERO = of(0);
    static final Element ONE = of(1);

    private final int[] limbs = X25519Field.create();

    private Element() {}

    static Element of(long value) {
        return of(BigInteger.valueOf(value));
    }

    static Element of(BigInteger value) {
        Element result = new Element();
        X25519Field.decode255(LittleEndian.encode(value.mod(PRIME), BYTES), result.limbs);
        return result;
    }

    byte[] encode() {
        int[] reduced = limbs.clone();
        X25519Field.normalize(reduced);
        byte[] bytes = new byte[BYTES];
        X25519Field.encode(reduced, bytes);
        return bytes;
    }

    Element plus(Element other) {
        Element result = new Element();
        X25519Field.add(limbs, other.limbs, result.limbs);
        X25519Field.carry(result.limbs);
        return result;
    }

    Element minus(Element other) {
        Element result = new Element();
        X25519Field.sub(limbs, other.limbs, result.limbs);
        X25519Field.carry(result.limbs);
        return result;
    }

    Element negated() {
        return ZERO.minus(this);
    }

    Element times(Element other) {
        Element result = new Element();
        X25519Field.mul(limbs, other.limbs, result.limbs);
        return result;
    }

    Element squared() {
        Element result = new Element();
        X25519Field.sqr(limbs, result.limbs);
        return result;
    }

    Element inverse() {
        Element result = new Element();
        X25519Field.invVar(limbs, result.limbs);
        return result;
    }

    /** The square root that has the given parity, unless it is 0; null if it has none. */
    @Nullable
    Element root(boolean odd) {
        Element root = new Element();
        if (!X25519Field.sqrtRatioVar(limbs, ONE.limbs, root.limbs)) {
            return null;
        }
        return root.isOdd() == odd ? root : root.negated();
    }

    boolean isOdd() {
        return (encode()[0] & 1) == 1;
    }

    boolean isZero() {
        int[] reduced = limbs.clone();
        X25519Field.normalize(reduced);
        return X25519Field.isZeroVar(reduced);
    }
}
