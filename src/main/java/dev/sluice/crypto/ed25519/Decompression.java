package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;
import static dev.sluice.crypto.lanes.FieldLanes.addMultiple;
import static dev.sluice.crypto.lanes.FieldLanes.multiply;
import static dev.sluice.crypto.lanes.FieldLanes.square;
import static dev.sluice.crypto.lanes.FieldLanes.sumAndDifference;

import dev.sluice.crypto.lanes.FieldLanes;
import java.math.BigInteger;
import java.util.List;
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

    private final double[] u = FieldLanes.create();
    private final double[] v = FieldLanes.create();
    private final double[] base = FieldLanes.create();
    private final double[] power = FieldLanes.create();
    private final double[] shifted = FieldLanes.create();
    private final double[] kept = FieldLanes.create();

    private Decompression() {}

    /** A point for each encoding of 32 bytes, or null where there is none. */
    static @Nullable Affine[] decode(List<byte[]> encodings) {
        @Nullable
        Affine[] points = new Affine[encodings.size()];
        var decompression = new Decompression();
        for (int from = 0; from < points.length; from += LANES) {
            decompression.decode(encodings.subList(from, Math.min(from + LANES, points.length)), points, from);
        }
        return points;
    }

    private void decode(List<byte[]> encodings, @Nullable Affine[] points, int from) {
        double[] x = FieldLanes.create();
        double[] y = FieldLanes.create();
        for (int lane = 0; lane < encodings.size(); lane++) {
            Limbs.set(y, lane, encodings.get(lane));
        }
        // x² = u/v, with u = y² - 1 and v = d y² + 1, both of size 2.
        square(u, y);
        multiply(v, u, D);
        addMultiple(u, u, -1, ONE);
        addMultiple(v, v, 1, ONE);
        // If there is a root, u (uv)^((p - 5)/8) is one, or is one but for a factor of the root of -1.
        multiply(base, u, v);
        raiseBase();
        multiply(x, u, power);

        double[] otherX = kept;
        double[] zeroIfX = base;
        double[] zeroIfOtherX = shifted;
        multiply(otherX, x, ROOT_OF_MINUS_ONE);
        square(power, x);
        multiply(power, power, v);
        sumAndDifference(zeroIfOtherX, zeroIfX, power, u);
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

    /** Sets power to base^(2^252 - 3). Each comment counts the ones that the exponent then consists of. */
    private void raiseBase() {
        append(base, 1, base); // 2
        append(power, 2, power); // 4
        append(power, 1, base); // 5
        keepPower();
        append(power, 5, kept); // 10
        append(power, 10, power); // 20
        append(power, 5, kept); // 25
        keepPower();
        append(power, 25, kept); // 50
        append(power, 50, power); // 100
        append(power, 25, kept); // 125
        append(power, 125, power); // 250
        append(power, 2, base);
    }

    /** Sets power to high^(2^bits) times low. */
    private void append(double[] high, int bits, double[] low) {
        square(shifted, high);
        for (int bit = 1; bit < bits; bit++) {
            square(shifted, shifted);
        }
        multiply(power, shifted, low);
    }

    private void keepPower() {
        System.arraycopy(power, 0, kept, 0, kept.length);
    }
}
