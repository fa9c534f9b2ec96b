package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.lanes.Secp256k1Field.LIMBS;
import static dev.sluice.crypto.lanes.Secp256k1Field.combine;
import static dev.sluice.crypto.lanes.Secp256k1Field.multiply;
import static dev.sluice.crypto.lanes.Secp256k1Field.square;

import dev.sluice.crypto.lanes.Secp256k1Field;
import java.util.List;

/** The points that compressed keys stand for. Key i is in lane i % LANES of element i / LANES, with size 1. */
final class Decompression {
    /** How many vectors take turns in {@link Powers}. */
    private static final int TOGETHER = 4;

    final double[][] x;
    final double[][] y;
    /** False for a key whose x is not on the curve. */
    final boolean[] exists;

    /** Each key's x must be below p. */
    Decompression(List<byte[]> keys) {
        int vectors = Math.ceilDiv(keys.size(), LANES);
        x = new double[vectors][LIMBS * LANES];
        y = new double[vectors][];
        exists = new boolean[keys.size()];
        for (int i = 0; i < exists.length; i++) {
            Limbs.set(x[i / LANES], i % LANES, keys.get(i), 1);
        }
        for (int from = 0; from < vectors; from += TOGETHER) {
            solve(keys, from, Math.min(TOGETHER, vectors - from));
        }
    }

    /** y² = x³ + 7. */
    private void solve(List<byte[]> keys, int from, int count) {
        double[][] ySquared = new double[count][LIMBS * LANES];
        for (int i = 0; i < count; i++) {
            square(ySquared[i], x[from + i]);
            multiply(ySquared[i], ySquared[i], x[from + i]);
            combine(ySquared[i], 1, ySquared[i], 7, PointLanes.ONE);
        }
        System.arraycopy(Powers.roots(ySquared), 0, y, from, count);
        for (int i = 0; i < count; i++) {
            checkRoots(keys, from + i, ySquared[i]);
        }
    }

    /** Also picks, of the two roots, the one whose parity the key names. */
    private void checkRoots(List<byte[]> keys, int vector, double[] ySquared) {
        double[] error = Secp256k1Field.create();
        square(error, y[vector]);
        combine(error, 1, error, -1, ySquared);
        for (int lane = 0, key = vector * LANES; lane < LANES && key < exists.length; lane++, key++) {
            exists[key] = Limbs.isZero(error, lane);
            boolean odd = keys.get(key)[0] == 3;
            Limbs.copyTimes(Limbs.isOdd(y[vector], lane) == odd ? 1 : -1, y[vector], y[vector], lane);
        }
    }
}
