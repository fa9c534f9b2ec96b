package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.lanes.Secp256k1Field.LIMBS;

import dev.sluice.crypto.lanes.Secp256k1Field;
import dev.sluice.crypto.secp256k1.PointLanes.Affine;
import org.bouncycastle.math.ec.ECPoint;

/** The odd multiples, up to 1023, of a fixed point. Each is stored in one piece, as every lane wants a different one. */
final class BaseMultiples {
    static final int BITS = 2 * Multiples.BITS;
    /** The digits of G's scalar from this place up go to {@link #HIGH}, so that it needs only half the doublings. */
    static final int HALF = Digits.PLACES / 2;
    static final BaseMultiples LOW = new BaseMultiples(Curve.G);
    static final BaseMultiples HIGH = new BaseMultiples(Curve.G.timesPow2(HALF * BITS));

    private static final int COUNT = 1 << (BITS - 1);

    private final double[] table = new double[COUNT * 2 * LIMBS];

    private BaseMultiples(ECPoint base) {
        ECPoint[] points = new ECPoint[COUNT];
        ECPoint twice = base.twice();
        points[0] = base;
        for (int i = 1; i < COUNT; i++) {
            points[i] = points[i - 1].add(twice);
        }
        base.getCurve().normalizeAll(points);
        double[] x = Secp256k1Field.create();
        double[] y = Secp256k1Field.create();
        for (int i = 0; i < COUNT; i++) {
            Limbs.set(x, 0, points[i].getAffineXCoord().getEncoded(), 0);
            Limbs.set(y, 0, points[i].getAffineYCoord().getEncoded(), 0);
            for (int limb = 0; limb < LIMBS; limb++) {
                table[2 * i * LIMBS + limb] = x[limb * LANES];
                table[(2 * i + 1) * LIMBS + limb] = 2 * y[limb * LANES];
            }
        }
    }

    /** Gives each lane the multiple that its own digit names. */
    void select(Digits digits, int place, Affine out) {
        for (int lane = 0; lane < LANES; lane++) {
            int digit = digits.get(place, lane);
            int at = (Math.abs(digit) >> 1) * 2 * LIMBS;
            double sign = Integer.signum(digit);
            for (int limb = 0; limb < LIMBS; limb++) {
                out.x[limb * LANES + lane] = table[at + limb];
                out.w[limb * LANES + lane] = sign * table[at + LIMBS + limb];
            }
        }
    }
}
