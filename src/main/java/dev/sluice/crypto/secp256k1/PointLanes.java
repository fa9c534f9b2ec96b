package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.combine;
import static dev.sluice.crypto.lanes.Secp256k1Field.multiply;
import static dev.sluice.crypto.lanes.Secp256k1Field.square;

import dev.sluice.crypto.lanes.Secp256k1Field;
import java.math.BigInteger;

/**
 * A changing point in each lane, in Jacobian coordinates with w = 2y, which spares the formulas some doubling. The sizes of
 * x, w and z are at most 13, 10 and 2. The formulas hold on every curve y² = x³ + b.
 *
 * <p>They cannot add a point to itself or to its negative. That makes z zero, and it stays zero, as each later z is a
 * multiple of it. So <b>a lane is right if its z is not zero</b>.
 */
final class PointLanes {
    /** A point in each lane, as x and w = 2y, with sizes of 13 and 10 at most. */
    static final class Affine {
        final double[] x = Secp256k1Field.create();
        final double[] w = Secp256k1Field.create();

        /** Takes x and w as they stand, which gives the point on the curve that is scaled by its z. */
        void set(PointLanes point) {
            Limbs.copy(point.x, x);
            Limbs.copy(point.w, w);
        }

        /** Moves the point to the curve that is scaled by a factor, given the factor's square and cube. */
        void scale(double[] squared, double[] cubed) {
            multiply(x, x, squared);
            multiply(w, w, cubed);
        }
    }

    static final double[] ONE = Limbs.constant(BigInteger.ONE);

    final double[] x = Secp256k1Field.create();
    final double[] w = Secp256k1Field.create();
    final double[] z = Secp256k1Field.create();
    /** The factor by which the latest addition multiplied z, of size 28. */
    final double[] zRatio = Secp256k1Field.create();
    private final double[] a = Secp256k1Field.create();
    private final double[] b = Secp256k1Field.create();
    private final double[] c = Secp256k1Field.create();
    private final double[] d = Secp256k1Field.create();

    void set(Affine point) {
        Limbs.copy(point.x, x);
        Limbs.copy(point.w, w);
        Limbs.copy(ONE, z);
    }

    void twice() {
        square(b, w);
        square(a, x); // sizes 13 * 13
        multiply(z, z, w);
        multiply(c, x, b); // S = 4 x y²
        square(d, a);
        square(b, b);
        combine(x, 9, d, -2, c); // (3 x²)² - 2 S
        combine(c, 3, c, -9, d); // S - the new x
        multiply(c, c, a);
        combine(w, 6, c, -1, b);
    }

    void add(Affine other) {
        square(a, z);
        multiply(b, other.w, z);
        multiply(c, other.x, a);
        multiply(b, b, a);
        combine(c, 1, c, -1, x); // H, of size 14
        combine(b, 1, b, -1, w); // R, of size 11
        combine(zRatio, 1, c, 1, c);
        square(a, c); // sizes 14 * 14
        square(d, b);
        multiply(z, z, zRatio);
        multiply(c, c, a); // H³
        multiply(a, a, x); // V = x H²
        multiply(w, w, c);
        combine(d, 1, d, -4, c);
        combine(x, 1, d, -8, a); // R² - 4 H³ - 8 V
        combine(a, 12, a, -1, d); // 4 V - the new x
        multiply(a, a, b); // sizes 17 * 11
        combine(w, 2, a, -8, w);
    }
}
