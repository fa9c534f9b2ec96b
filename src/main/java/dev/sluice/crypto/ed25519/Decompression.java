package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;
import static dev.sluice.crypto.lanes.FieldLanes.addMultiple;
import static dev.sluice.crypto.lanes.FieldLanes.multiply;
import static dev.sluice.crypto.lanes.FieldLanes.square;
import static dev.sluice.crypto.lanes.FieldLanes.sumAndDifference;

import dev.sluice.crypto.lanes.FieldLanes;
import java.math.BigInteger;
import java.util.List;
import java.util.stream.Gatherers;
import org.jspecify.annotations.Nullable;

/** Decodes points as {@link EdwardsPoint#decode} does, one in each lane. */
final class Decompression {
    /** A decoded point, left in its lane of two elements of size 1. */
    @SuppressWarnings("ArrayRecordComponent")
    record Affine(double[] x, double[] y, int lane) {}

    private static final double[] ONE = Limbs.constant(BigInteger.ONE);
    private static final double[] D = Limbs.constant(EdwardsPoint.D);
    private static final double[] ROOT_OF_MINUS_ONE = Limbs
            .constant(BigInteger.TWO.modPow(Encodings.P.shiftRight(2), Encodings.P));
    /** How many vectors take turns in {@link RootPowers}. */
    private static final int TOGETHER = 4;

    private final List<byte[]> encodings;
    private final double[] y = FieldLanes.create();
    // x² = u/v, with u = y² - 1 and v = d y² + 1, both of size 2.
    private final double[] u = FieldLanes.create();
    private final double[] v = FieldLanes.create();
    private final double[] uv = FieldLanes.create();

    private Decompression(List<byte[]> encodings) {
        this.encodings = encodings;
        for (int lane = 0; lane < encodings.size(); lane++) {
            Limbs.set(y, lane, encodings.get(lane));
        }
        square(u, y);
        multiply(v, u, D);
        addMultiple(u, u, -1, ONE);
        addMultiple(v, v, 1, ONE);
        multiply(uv, u, v);
    }

    /** A point for each encoding of 32 bytes, or null where there is none. */
    static @Nullable Affine[] decode(List<byte[]> encodings) {
        @Nullable
        Affine[] points = new Affine[encodings.size()];
        for (int from = 0; from < points.length; from += TOGETHER * LANES) {
            List<Decompression> vectors = encodings.subList(from, Math.min(from + TOGETHER * LANES, points.length))
                    .stream().gather(Gatherers.windowFixed(LANES)).map(Decompression::new).toList();
            double[][] powers = RootPowers.of(vectors.stream().map(vector -> vector.uv).toArray(double[][]::new));
            for (int i = 0; i < powers.length; i++) {
                vectors.get(i).finish(powers[i], points, from + i * LANES);
            }
        }
        return points;
    }

    /** If there is a root, u (uv)^((p - 5)/8) is one, or is one but for a factor of the root of -1. */
    private void finish(double[] power, @Nullable Affine[] points, int from) {
        double[] x = FieldLanes.create();
        double[] otherX = FieldLanes.create();
        double[] zeroIfX = FieldLanes.create();
        double[] zeroIfOtherX = FieldLanes.create();
        multiply(x, u, power);
        multiply(otherX, x, ROOT_OF_MINUS_ONE);
        square(zeroIfX, x);
        multiply(zeroIfX, zeroIfX, v);
        sumAndDifference(zeroIfOtherX, zeroIfX, zeroIfX, u);
        for (int lane = 0; lane < encodings.size(); lane++) {
            if (!Limbs.isZero(zeroIfX, lane)) {
                if (!Limbs.isZero(zeroIfOtherX, lane)) {
                    continue;
                }
                Limbs.copy(otherX, lane, x, lane);
            }
            if (Limbs.isOdd(x, lane) != Encodings.hasOddX(encodings.get(lane))) {
                Limbs.copyTimes(-1, x, lane, x, lane);
            }
            points[from + lane] = new Affine(x, y, lane);
        }
    }
}
