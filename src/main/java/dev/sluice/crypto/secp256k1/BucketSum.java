package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.lanes.Secp256k1Field.LIMBS;
import static dev.sluice.crypto.secp256k1.Encodings.SCALAR_BYTES;

import java.util.Arrays;

/**
 * A sum of many multiples of points, by Pippenger's bucket method. Scalars are in signed digits of base 256, and each lane
 * works on one digit place.
 *
 * <p>A lane adds up all the points in falling order of their digits' magnitudes, negating those whose digit is negative. Each
 * time the magnitude falls, it saves the running sum. A point whose digit has magnitude d is then in d of the saved sums, so
 * their total is the sum for that place. For one thread.
 */
final class BucketSum {
    static final int PLACES = SCALAR_BYTES;
    private static final int LARGEST = 128;
    private static final int NONE = -1;

    private final ProjectiveLanes.Adder adder = new ProjectiveLanes.Adder();
    private final ProjectiveLanes addend = new ProjectiveLanes();
    /** At index d, the sum of the points whose digit has a magnitude of d or more. */
    private final ProjectiveLanes[] saved = new ProjectiveLanes[LARGEST + 1];
    /** Each point's x and then its y, in one piece, as every lane wants a different point. */
    private final double[] points;
    private final byte[] digits;
    /** For each place, how many of the points have a digit there. */
    private final int[] counts = new int[PLACES];
    private int size;

    BucketSum(int capacity) {
        points = new double[capacity * 2 * LIMBS];
        digits = new byte[capacity * PLACES];
        Arrays.setAll(saved, _ -> new ProjectiveLanes());
        Limbs.copy(PointLanes.ONE, addend.z);
    }

    /**
     * Includes a point that exists. Longer scalars should come first, since a place goes through all the points up to the last
     * that reaches it.
     *
     * @param biased the scalar's digits, each plus 128, with the most significant first
     */
    void include(Decompression from, int index, byte[] biased) {
        for (int limb = 0; limb < LIMBS; limb++) {
            points[2 * size * LIMBS + limb] = from.x[index / LANES][limb * LANES + index % LANES];
            points[(2 * size + 1) * LIMBS + limb] = from.y[index / LANES][limb * LANES + index % LANES];
        }
        for (int place = 0; place < biased.length; place++) {
            digits[size * PLACES + place] = (byte) (biased[biased.length - 1 - place] - LARGEST);
        }
        Arrays.fill(counts, 0, biased.length, ++size);
    }

    boolean isInfinity() {
        // Horner's rule, in the first lane.
        var total = new ProjectiveLanes();
        var next = new ProjectiveLanes();
        for (int first = PLACES - LANES; first >= 0; first -= LANES) {
            ProjectiveLanes sums = sumPlaces(first);
            for (int lane = LANES - 1; lane >= 0; lane--) {
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    adder.add(total, total);
                }
                next.set(0, sums, lane);
                adder.add(total, next);
            }
        }
        return total.isInfinity(0);
    }

    /** The sums for a vector of places. */
    private ProjectiveLanes sumPlaces(int first) {
        Buckets[] lanes = new Buckets[LANES];
        Arrays.setAll(lanes, lane -> new Buckets(lane, first + lane, counts[first]));
        var running = new ProjectiveLanes();
        for (int step = 0; step < counts[first]; step++) {
            for (Buckets lane : lanes) {
                lane.loadNext(running);
            }
            adder.add(running, addend);
        }
        for (Buckets lane : lanes) {
            lane.saveFinishedBuckets(running);
        }
        var sum = new ProjectiveLanes();
        for (int magnitude = 1; magnitude <= LARGEST; magnitude++) {
            adder.add(sum, saved[magnitude]);
        }
        return sum;
    }

    /** One lane's way through the points: a linked list for each magnitude of their digit in its place. */
    private final class Buckets {
        private final int lane;
        private final int place;
        private final int[] firsts = new int[LARGEST + 1];
        private final int[] nexts;
        private int magnitude = LARGEST;

        Buckets(int lane, int place, int count) {
            this.lane = lane;
            this.place = place;
            nexts = new int[count];
            Arrays.fill(firsts, NONE);
            for (int point = 0; point < count; point++) {
                int bucket = Math.abs(digits[point * PLACES + place]);
                nexts[point] = firsts[bucket];
                firsts[bucket] = point;
            }
        }

        void saveFinishedBuckets(ProjectiveLanes running) {
            for (; magnitude > 0 && firsts[magnitude] == NONE; magnitude--) {
                saved[magnitude].set(lane, running, lane);
            }
        }

        /** Points whose digit is zero come last, when every sum has been saved. */
        void loadNext(ProjectiveLanes running) {
            saveFinishedBuckets(running);
            int point = firsts[magnitude];
            firsts[magnitude] = nexts[point];
            double sign = (digits[point * PLACES + place] >> Byte.SIZE) | 1;
            for (int limb = 0; limb < LIMBS; limb++) {
                addend.x[limb * LANES + lane] = points[2 * point * LIMBS + limb];
                addend.y[limb * LANES + lane] = sign * points[(2 * point + 1) * LIMBS + limb];
            }
        }
    }
}
