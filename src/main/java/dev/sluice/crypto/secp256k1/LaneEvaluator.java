package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.lanes.Secp256k1Field.combine;
import static dev.sluice.crypto.lanes.Secp256k1Field.multiply;
import static dev.sluice.crypto.lanes.Secp256k1Field.square;
import static dev.sluice.crypto.secp256k1.Encodings.SCALAR_BYTES;

import dev.sluice.crypto.lanes.Secp256k1Field;
import dev.sluice.crypto.secp256k1.PointLanes.Affine;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out sums, each in a lane of its own. For one thread. */
final class LaneEvaluator {
    /**
     * A sum to be worked out: timesG G + timesPoint Q, with both scalars from 0 to n - 1.
     *
     * @param point Q as a compressed key, whose x is below p
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Sum(BigInteger timesG, BigInteger timesPoint, byte[] point) {}

    /** Q, and the sum, as 65-byte keys. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Points(byte[] point, byte[] sum) {}

    /** A vector of sums that wait for their z to be inverted. A lane that failed has no point, and a z of 1. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Jacobian(Affine scaled, double[] z, double[] earlierZs, byte[] @Nullable [] points) {}

    private static final int KEY_BYTES = 1 + 2 * SCALAR_BYTES;
    private static final double[] BETA = Limbs.constant(Curve.BETA);
    private static final double[] HALF = Limbs.constant(BigInteger.TWO.modInverse(Curve.P));

    private final Digits plain = new Digits(Multiples.BITS);
    private final Digits timesLambda = new Digits(Multiples.BITS);
    private final Digits timesG = new Digits(BaseMultiples.BITS);
    private final Multiples multiples = new Multiples();
    private final PointLanes total = new PointLanes();
    private final Affine addend = new Affine();

    /** A result for each sum: null if Q is no point, or if the sum met a case that {@link PointLanes} cannot add. */
    @Nullable
    Points[] evaluate(List<Sum> sums) {
        List<Jacobian> vectors = new ArrayList<>();
        double[] product = PointLanes.ONE.clone();
        var keys = new Decompression(sums.stream().map(Sum::point).toList());
        for (int from = 0; from < sums.size(); from += LANES) {
            Jacobian vector = evaluate(sums.subList(from, Math.min(from + LANES, sums.size())), load(keys, from),
                    product.clone());
            multiply(product, product, vector.z());
            vectors.add(vector);
        }
        // One inversion serves all the vectors.
        @Nullable
        Points[] results = new Points[sums.size()];
        double[] inverse = Powers.inverse(product);
        for (int i = vectors.size() - 1; i >= 0; i--) {
            Jacobian vector = vectors.get(i);
            multiply(product, inverse, vector.earlierZs());
            multiply(inverse, inverse, vector.z());
            encode(vector, product, results, i * LANES);
        }
        return results;
    }

    private Jacobian evaluate(List<Sum> sums, byte[] @Nullable [] points, double[] earlierZs) {
        for (int lane = 0; lane < sums.size(); lane++) {
            Sum sum = sums.get(lane);
            Scalars.Halves halves = Scalars.split(sum.timesPoint());
            plain.set(lane, halves.plain());
            timesLambda.set(lane, halves.timesLambda());
            timesG.set(lane, sum.timesG().testBit(0) ? sum.timesG() : sum.timesG().add(Curve.N));
        }

        multiples.fill(addend);
        addUp();
        var scaled = new Affine();
        scaled.set(total);
        double[] z = Secp256k1Field.create();
        multiply(z, total.z, multiples.z);
        for (int lane = 0; lane < LANES; lane++) {
            if (points[lane] == null || Limbs.isZero(z, lane)) {
                points[lane] = null;
                Limbs.copyTimes(1, PointLanes.ONE, z, lane);
            }
        }
        return new Jacobian(scaled, z, earlierZs, points);
    }

    /** Puts a vector of Qs in the addend, and returns each as a 65-byte key; or null where there is no point. */
    private byte[] @Nullable [] load(Decompression keys, int from) {
        double[] y = keys.y[from / LANES];
        Limbs.copy(keys.x[from / LANES], addend.x);
        combine(addend.w, 1, y, 1, y);
        byte[] @Nullable [] points = new byte[LANES][];
        for (int lane = 0; lane < LANES && from + lane < keys.exists.length; lane++) {
            points[lane] = keys.exists[from + lane] ? key(addend.x, y, lane) : null;
        }
        return points;
    }

    /** All on the curve that the table of Q's multiples is on. */
    private void addUp() {
        for (int place = Digits.PLACES - 1; place >= 0; place--) {
            multiples.select(plain, place, addend);
            if (place == Digits.PLACES - 1) {
                total.set(addend);
            } else {
                for (int bit = 0; bit < Multiples.BITS; bit++) {
                    total.twice();
                }
                total.add(addend);
            }
            multiples.select(timesLambda, place, addend);
            multiply(addend.x, addend.x, BETA);
            total.add(addend);
            if (place % 2 == 0) {
                addBase(BaseMultiples.LOW, place / 2);
                addBase(BaseMultiples.HIGH, place / 2 + BaseMultiples.HALF);
            }
        }
    }

    private void addBase(BaseMultiples base, int place) {
        base.select(timesG, place, addend);
        addend.scale(multiples.zSquared, multiples.zCubed);
        total.add(addend);
    }

    private static void encode(Jacobian vector, double[] zInverse, @Nullable Points[] results, int offset) {
        double[] squared = Secp256k1Field.create();
        double[] halfCubed = Secp256k1Field.create();
        square(squared, zInverse);
        multiply(halfCubed, zInverse, HALF);
        multiply(halfCubed, halfCubed, squared);
        Affine sums = vector.scaled();
        sums.scale(squared, halfCubed);
        for (int lane = 0; lane < LANES; lane++) {
            byte[] point = vector.points()[lane];
            if (point != null) {
                results[offset + lane] = new Points(point, key(sums.x, sums.w, lane));
            }
        }
    }

    private static byte[] key(double[] x, double[] y, int lane) {
        byte[] key = new byte[KEY_BYTES];
        key[0] = 4;
        Limbs.get(x, lane, key, 1);
        Limbs.get(y, lane, key, 1 + SCALAR_BYTES);
        return key;
    }
}
