package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.lanes.Secp256k1Field.LIMBS;
import static dev.sluice.crypto.lanes.Secp256k1Field.combine;
import static dev.sluice.crypto.lanes.Secp256k1Field.multiply;

import dev.sluice.crypto.lanes.Secp256k1Field;

/**
 * A changing point in each lane, in projective coordinates of size 4 at most. The addition is that of Renes, Costello and
 * Batina, "Complete addition formulas for prime order elliptic curves", for a = 0. Unlike the faster one of
 * {@link PointLanes}, it is right for all points: equal, opposite or infinite.
 */
final class ProjectiveLanes {
    /** Three times the curve's b. */
    private static final int B3 = 21;

    /** Adds points, in working space of its own. */
    static final class Adder {
        private final double[] xx = Secp256k1Field.create();
        private final double[] yy = Secp256k1Field.create();
        private final double[] zz = Secp256k1Field.create();
        private final double[] xy = Secp256k1Field.create();
        private final double[] yz = Secp256k1Field.create();
        private final double[] xz = Secp256k1Field.create();
        private final double[] plus = Secp256k1Field.create();
        private final double[] minus = Secp256k1Field.create();

        /** Adds q to p. They may be the same object. */
        void add(ProjectiveLanes p, ProjectiveLanes q) {
            multiplySums(xy, p.x, p.y, q.x, q.y);
            multiplySums(yz, p.y, p.z, q.y, q.z);
            multiplySums(xz, p.x, p.z, q.x, q.z);
            multiply(xx, p.x, q.x);
            multiply(yy, p.y, q.y);
            multiply(zz, p.z, q.z);
            keepCrossTerms(xy, 1, xx, yy); // X1 Y2 + X2 Y1, of size 3
            keepCrossTerms(yz, 1, yy, zz);
            keepCrossTerms(xz, B3, xx, zz); // size 63
            combine(plus, 1, yy, B3, zz);
            combine(minus, 1, yy, -B3, zz);
            multiply(p.x, xy, minus);
            multiply(p.y, plus, minus); // sizes 22 * 22, which is just what the field allows
            multiply(p.z, yz, plus);
            multiply(yz, yz, xz);
            multiply(xz, xz, xx);
            multiply(xy, xy, xx);
            combine(p.x, 1, p.x, -1, yz);
            combine(p.y, 1, p.y, 3, xz);
            combine(p.z, 1, p.z, 3, xy);
        }

        private void multiplySums(double[] out, double[] a1, double[] b1, double[] a2, double[] b2) {
            combine(out, 1, a1, 1, b1);
            combine(plus, 1, a2, 1, b2);
            multiply(out, out, plus);
        }

        /** Turns (a1 + b1)(a2 + b2) into a multiple of a1 b2 + a2 b1. */
        private void keepCrossTerms(double[] product, int times, double[] aa, double[] bb) {
            combine(plus, 1, aa, 1, bb);
            combine(product, times, product, -times, plus);
        }
    }

    // A new point is infinity.
    final double[] x = Secp256k1Field.create();
    final double[] y = PointLanes.ONE.clone();
    final double[] z = Secp256k1Field.create();

    void set(int lane, ProjectiveLanes from, int fromLane) {
        for (int row = 0; row < LIMBS * LANES; row += LANES) {
            x[row + lane] = from.x[row + fromLane];
            y[row + lane] = from.y[row + fromLane];
            z[row + lane] = from.z[row + fromLane];
        }
    }

    boolean isInfinity(int lane) {
        return Limbs.isZero(z, lane) && !Limbs.isZero(y, lane);
    }
}
