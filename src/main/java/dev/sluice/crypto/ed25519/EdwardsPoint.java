package dev.sluice.crypto.ed25519;

import java.math.BigInteger;
import java.util.Objects;
import org.bouncycastle.math.ec.WNafUtil;
import org.bouncycastle.math.ec.rfc7748.X25519Field;
import org.jspecify.annotations.Nullable;

/**
 * An immutable point of edwards25519, on Bouncy Castle's field arithmetic. It is public so that other schemes on this
 * curve, such as ECVRF, can use it. Its time depends on its inputs: never give it a secret that matters.
 */
public final class EdwardsPoint {
    /** L, the prime order of the base point. */
    public static final BigInteger ORDER = BigInteger.ONE.shiftLeft(252)
            .add(new BigInteger("27742317777372353535851937790883648493"));
    /** The curve is -x² + y² = 1 + d x² y². */
    static final BigInteger D = fraction(-121665, 121666);

    private static final int[] ONE = element(BigInteger.ONE);
    private static final int[] CURVE_D = element(D);
    private static final int[] TWICE_D = element(D.shiftLeft(1).mod(Encodings.P));
    private static final int WINDOW = 5;

    public static final EdwardsPoint IDENTITY = new EdwardsPoint(X25519Field.create(), ONE, ONE, X25519Field.create(),
            ONE);
    public static final EdwardsPoint BASE = Objects.requireNonNull(decode(Encodings.bytes(fraction(4, 5))));

    // Extended coordinates, with T = xy/z left as the product u v, since a doubling has no use for it.
    private final int[] x;
    private final int[] y;
    private final int[] z;
    private final int[] u;
    private final int[] v;

    private EdwardsPoint(int[] x, int[] y, int[] z, int[] u, int[] v) {
        this.x = x;
        this.y = y;
        this.z = z;
        this.u = u;
        this.v = v;
    }

    /**
     * Lax decoding: y is reduced, and an x of zero may have a sign. For RFC 8032's strict form, also compare with
     * {@link #encode}. Null if there are not 32 bytes, or no point has that y.
     */
    public static @Nullable EdwardsPoint decode(byte[] encoded) {
        if (encoded.length != Encodings.BYTES) {
            return null;
        }
        int[] y = element(Encodings.number(Encodings.y(encoded)));
        int[] yy = square(y);
        int[] x = X25519Field.create();
        if (!X25519Field.sqrtRatioVar(difference(yy, ONE), sum(product(yy, CURVE_D), ONE), x)) {
            return null;
        }
        X25519Field.normalize(x);
        var point = new EdwardsPoint(x, y, ONE, x, y);
        return ((x[0] & 1) == 1) == Encodings.hasOddX(encoded) ? point : point.negate();
    }

    /** The canonical 32 bytes. */
    public byte[] encode() {
        int[] inverse = X25519Field.create();
        X25519Field.invVar(z, inverse);
        int[] affineX = product(x, inverse);
        int[] affineY = product(y, inverse);
        X25519Field.normalize(affineX);
        X25519Field.normalize(affineY);
        byte[] encoded = new byte[Encodings.BYTES];
        X25519Field.encode(affineY, encoded, 0);
        encoded[Encodings.BYTES - 1] |= (byte) (affineX[0] << 7);
        return encoded;
    }

    public boolean isIdentity() {
        int[] gap = difference(y, z);
        X25519Field.normalize(gap);
        return X25519Field.isZeroVar(gap);
    }

    public EdwardsPoint negate() {
        int[] zero = X25519Field.create();
        return new EdwardsPoint(difference(zero, x), y, z, difference(zero, u), v);
    }

    public EdwardsPoint plus(EdwardsPoint other) {
        return plus(new Addend(other), false);
    }

    public EdwardsPoint timesCofactor() {
        return twice().twice().twice();
    }

    /** For a scalar that is not negative. It is not reduced, so a torsion part is multiplied exactly. */
    public EdwardsPoint times(BigInteger scalar) {
        return sumOfProducts(scalar, this, BigInteger.ZERO, IDENTITY);
    }

    /** aP + bQ, which share their doublings, for scalars as in {@link #times}. */
    public static EdwardsPoint sumOfProducts(BigInteger a, EdwardsPoint p, BigInteger b, EdwardsPoint q) {
        byte[] digitsOfA = WNafUtil.generateWindowNaf(WINDOW, a);
        byte[] digitsOfB = WNafUtil.generateWindowNaf(WINDOW, b);
        Addend[] multiplesOfP = p.oddMultiples();
        Addend[] multiplesOfQ = q.oddMultiples();
        EdwardsPoint total = IDENTITY;
        for (int bit = Math.max(digitsOfA.length, digitsOfB.length) - 1; bit >= 0; bit--) {
            total = total.twice().plusDigit(digitsOfA, bit, multiplesOfP).plusDigit(digitsOfB, bit, multiplesOfQ);
        }
        return total;
    }

    private EdwardsPoint plusDigit(byte[] digits, int bit, Addend[] oddMultiples) {
        int digit = bit < digits.length ? digits[bit] : 0;
        return digit == 0 ? this : plus(oddMultiples[Math.abs(digit) / 2], digit < 0);
    }

    private Addend[] oddMultiples() {
        Addend[] multiples = new Addend[1 << (WINDOW - 2)];
        Addend step = new Addend(twice());
        EdwardsPoint multiple = this;
        multiples[0] = new Addend(multiple);
        for (int i = 1; i < multiples.length; i++) {
            multiple = multiple.plus(step, false);
            multiples[i] = new Addend(multiple);
        }
        return multiples;
    }

    /** The complete formulas of RFC 8032, section 5.1.4, with its names. */
    private EdwardsPoint plus(Addend other, boolean negated) {
        int[] a = product(difference(y, x), negated ? other.yPlusX : other.yMinusX);
        int[] b = product(sum(y, x), negated ? other.yMinusX : other.yPlusX);
        int[] c = product(product(u, v), other.twiceDT);
        int[] d = product(z, other.twiceZ);
        int[] f = difference(d, c);
        int[] g = sum(d, c);
        return completed(difference(b, a), negated ? g : f, negated ? f : g, sum(b, a));
    }

    private EdwardsPoint twice() {
        int[] a = square(x);
        int[] b = square(y);
        int[] zz = square(z);
        int[] h = sum(a, b);
        int[] g = difference(a, b);
        int[] e = difference(h, square(sum(x, y)));
        int[] f = sum(sum(zz, zz), g);
        // The field multiplies sums of two products, but these have more.
        X25519Field.carry(e);
        X25519Field.carry(f);
        return completed(e, f, g, h);
    }

    private static EdwardsPoint completed(int[] e, int[] f, int[] g, int[] h) {
        return new EdwardsPoint(product(e, f), product(g, h), product(f, g), e, h);
    }

    /** The part of an addition that depends on one point alone. */
    private static final class Addend {
        final int[] yPlusX;
        final int[] yMinusX;
        final int[] twiceDT;
        final int[] twiceZ;

        Addend(EdwardsPoint point) {
            yPlusX = sum(point.y, point.x);
            yMinusX = difference(point.y, point.x);
            twiceDT = product(product(point.u, point.v), TWICE_D);
            twiceZ = sum(point.z, point.z);
        }
    }

    private static BigInteger fraction(int numerator, int denominator) {
        return BigInteger.valueOf(denominator).modInverse(Encodings.P).multiply(BigInteger.valueOf(numerator))
                .mod(Encodings.P);
    }

    private static int[] element(BigInteger value) {
        int[] element = X25519Field.create();
        X25519Field.decode255(Encodings.bytes(value), 0, element, 0);
        return element;
    }

    private static int[] sum(int[] a, int[] b) {
        int[] result = X25519Field.create();
        X25519Field.add(a, b, result);
        return result;
    }

    private static int[] difference(int[] a, int[] b) {
        int[] result = X25519Field.create();
        X25519Field.sub(a, b, result);
        return result;
    }

    private static int[] product(int[] a, int[] b) {
        int[] result = X25519Field.create();
        X25519Field.mul(a, b, result);
        return result;
    }

    private static int[] square(int[] a) {
        int[] result = X25519Field.create();
        X25519Field.sqr(a, result);
        return result;
    }
}
