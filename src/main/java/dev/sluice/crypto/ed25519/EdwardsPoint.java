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
    /** The base point's table is made once, so it can be larger. */
    private static final int BASE_WINDOW = 8;

    public static final EdwardsPoint IDENTITY = new EdwardsPoint(X25519Field.create(), ONE, ONE, X25519Field.create(),
            ONE);
    public static final EdwardsPoint BASE = Objects.requireNonNull(decode(Encodings.bytes(fraction(4, 5))));
    private static final Addend[] BASE_MULTIPLES = BASE.oddMultiples(BASE_WINDOW);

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
        int[] y = element(LittleEndian.decode(Encodings.y(encoded)));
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
        var sum = new Accumulator(this);
        sum.add(new Addend(other), false);
        return sum.point();
    }

    public EdwardsPoint timesCofactor() {
        var multiple = new Accumulator(this);
        multiple.twice();
        multiple.twice();
        multiple.twice();
        return multiple.point();
    }

    /** For a scalar that is not negative. It is not reduced, so a torsion part is multiplied exactly. */
    public EdwardsPoint times(BigInteger scalar) {
        return sumOfProducts(scalar, this, BigInteger.ZERO, IDENTITY);
    }

    /** aP + bQ, which share their doublings, for scalars as in {@link #times}. */
    public static EdwardsPoint sumOfProducts(BigInteger a, EdwardsPoint p, BigInteger b, EdwardsPoint q) {
        Term first = p.term(a);
        Term second = q.term(b);
        var total = new Accumulator(IDENTITY);
        for (int bit = Math.max(first.digits.length, second.digits.length) - 1; bit >= 0; bit--) {
            total.twice();
            first.addDigit(bit, total);
            second.addDigit(bit, total);
        }
        return total.point();
    }

    @SuppressWarnings("ReferenceEquality") // Another copy of the base point only misses the larger table.
    private Term term(BigInteger scalar) {
        return this == BASE
                ? new Term(WNafUtil.generateWindowNaf(BASE_WINDOW, scalar), BASE_MULTIPLES)
                : new Term(WNafUtil.generateWindowNaf(WINDOW, scalar), oddMultiples(WINDOW));
    }

    private Addend[] oddMultiples(int window) {
        Addend[] multiples = new Addend[1 << (window - 2)];
        Addend step = new Addend(plus(this));
        var multiple = new Accumulator(this);
        multiples[0] = new Addend(this);
        for (int i = 1; i < multiples.length; i++) {
            multiple.add(step, false);
            multiples[i] = new Addend(multiple.point());
        }
        return multiples;
    }

    /** A scalar in binary places, whose few digits that are not zero are odd, with the multiples that they name. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Term(byte[] digits, Addend[] oddMultiples) {
        void addDigit(int bit, Accumulator total) {
            if (bit < digits.length && digits[bit] != 0) {
                total.add(oddMultiples[Math.abs(digits[bit]) / 2], digits[bit] < 0);
            }
        }
    }

    /** A point that changes in place, by the complete formulas of RFC 8032, section 5.1.4, with its names. */
    private static final class Accumulator {
        private final int[] x;
        private final int[] y;
        private final int[] z;
        private final int[] e;
        private final int[] h;
        private final int[] f = X25519Field.create();
        private final int[] g = X25519Field.create();

        Accumulator(EdwardsPoint start) {
            x = start.x.clone();
            y = start.y.clone();
            z = start.z.clone();
            e = start.u.clone();
            h = start.v.clone();
        }

        EdwardsPoint point() {
            return new EdwardsPoint(x.clone(), y.clone(), z.clone(), e.clone(), h.clone());
        }

        void add(Addend other, boolean negated) {
            X25519Field.mul(e, h, f);
            X25519Field.apm(y, x, h, e);
            X25519Field.mul(e, negated ? other.yPlusX : other.yMinusX, x); // A
            X25519Field.mul(h, negated ? other.yMinusX : other.yPlusX, y); // B
            X25519Field.apm(y, x, h, e);
            X25519Field.mul(f, other.twiceDT, x); // C
            X25519Field.mul(z, other.twiceZ, y); // D
            X25519Field.apm(y, x, negated ? f : g, negated ? g : f);
            complete();
        }

        void twice() {
            X25519Field.add(x, y, e);
            X25519Field.sqr(x, x); // A
            X25519Field.sqr(y, y); // B
            X25519Field.sqr(z, z); // half of C
            X25519Field.sqr(e, e);
            X25519Field.apm(x, y, h, g);
            X25519Field.sub(h, e, e);
            X25519Field.add(z, z, f);
            X25519Field.add(f, g, f);
            // The field multiplies sums of two products, but these have more.
            X25519Field.carry(e);
            X25519Field.carry(f);
            complete();
        }

        private void complete() {
            X25519Field.mul(e, f, x);
            X25519Field.mul(g, h, y);
            X25519Field.mul(f, g, z);
        }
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
