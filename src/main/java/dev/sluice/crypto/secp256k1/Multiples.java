package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.lanes.Secp256k1Field.multiply;
import static dev.sluice.crypto.lanes.Secp256k1Field.square;

import dev.sluice.crypto.lanes.Secp256k1Field;
import dev.sluice.crypto.secp256k1.PointLanes.Affine;
import java.util.Arrays;

/**
 * The odd multiples, up to 31, of the point in each lane. They are brought to one z, which needs no inversion, and so are
 * affine points of the curve that is scaled by that z.
 */
final class Multiples {
    static final int BITS = 5;

    final double[] z = Secp256k1Field.create();
    final double[] zSquared = Secp256k1Field.create();
    final double[] zCubed = Secp256k1Field.create();
    private final Affine[] table = new Affine[1 << (BITS - 1)];
    private final double[][] zRatios = new double[table.length][];
    private final Affine twice = new Affine();
    private final PointLanes running = new PointLanes();

    Multiples() {
        Arrays.setAll(table, _ -> new Affine());
        Arrays.setAll(zRatios, _ -> Secp256k1Field.create());
    }

    /** Overwrites the given points. */
    void fill(Affine points) {
        running.set(points);
        running.twice();
        twice.set(running);
        double[] zOfTwice = running.z.clone();
        Limbs.copy(zOfTwice, z);
        raiseZ();
        points.scale(zSquared, zCubed);
        running.set(points);
        table[0].set(running);
        for (int i = 1; i < table.length; i++) {
            running.add(twice);
            table[i].set(running);
            Limbs.copy(running.zRatio, zRatios[i]);
        }
        Limbs.copy(PointLanes.ONE, z);
        for (int i = table.length - 1; i > 0; i--) {
            multiply(z, z, zRatios[i]);
            raiseZ();
            table[i - 1].scale(zSquared, zCubed);
        }
        multiply(z, z, zOfTwice);
        raiseZ();
    }

    /** Gives each lane the multiple that its own digit names. */
    void select(Digits digits, int place, Affine out) {
        for (int lane = 0; lane < LANES; lane++) {
            int digit = digits.get(place, lane);
            Affine multiple = table[Math.abs(digit) >> 1];
            Limbs.copyTimes(1, multiple.x, out.x, lane);
            Limbs.copyTimes(Integer.signum(digit), multiple.w, out.w, lane);
        }
    }

    private void raiseZ() {
        square(zSquared, z);
        multiply(zCubed, zSquared, z);
    }
}
