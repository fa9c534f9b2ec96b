package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.multiply;

import dev.sluice.crypto.lanes.Secp256k1Field;

/** A point in each lane, as x and w = 2y, with sizes of 13 and 10 at most. */
final class Affine {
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
