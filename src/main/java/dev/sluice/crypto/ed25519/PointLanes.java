package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;
import static dev.sluice.crypto.lanes.FieldLanes.addMultiple;
import static dev.sluice.crypto.lanes.FieldLanes.multiply;
import static dev.sluice.crypto.lanes.FieldLanes.square;
import static dev.sluice.crypto.lanes.FieldLanes.sumAndDifference;

import dev.sluice.crypto.ed25519.Decompression.Affine;
import dev.sluice.crypto.lanes.FieldLanes;
import java.util.Arrays;
import java.util.List;

/**
 * A changing point in each lane, in extended coordinates of size 1. The formulas, and their names, are those of RFC 8032,
 * section 5.1.4. They hold for any points, so no lane ever needs a branch.
 */
final class PointLanes {
    /** The part of an addition that depends on one point alone, with sizes of 2 at most. */
    static final class Addend {
        private final double[] yPlusX = FieldLanes.create();
        private final double[] yMinusX = FieldLanes.create();
        private final double[] twiceZ = FieldLanes.create();
        private final double[] twiceDT = FieldLanes.create();

        /** Copies one lane of another. Negating x swaps y + x with y - x, and negates T. */
        void set(int lane, Addend from, int fromLane, boolean negated) {
            Limbs.copy(negated ? from.yMinusX : from.yPlusX, fromLane, yPlusX, lane);
            Limbs.copy(negated ? from.yPlusX : from.yMinusX, fromLane, yMinusX, lane);
            Limbs.copy(from.twiceZ, fromLane, twiceZ, lane);
            Limbs.copyTimes(negated ? -1 : 1, from.twiceDT, fromLane, twiceDT, lane);
        }
    }

    /** Working space, which the points of one thread share so that it stays in the cache. */
    static final class Scratch {
        private final double[] e = FieldLanes.create();
        private final double[] f = FieldLanes.create();
        private final double[] g = FieldLanes.create();
        private final double[] h = FieldLanes.create();
    }

    private static final double[] TWICE_D = Limbs.constant(EdwardsPoint.D.shiftLeft(1).mod(Encodings.P));

    private final double[] x = FieldLanes.create();
    private final double[] y = FieldLanes.create();
    private final double[] z = FieldLanes.create();
    private final double[] t = FieldLanes.create();
    private final Scratch scratch;

    /** The identity. */
    PointLanes(Scratch scratch) {
        this.scratch = scratch;
        Arrays.fill(y, 0, LANES, 1);
        Arrays.fill(z, 0, LANES, 1);
    }

    /** These points in the first lanes, and the identity in the rest. */
    PointLanes(Scratch scratch, List<Affine> points) {
        this(scratch);
        for (int lane = 0; lane < points.size(); lane++) {
            Affine point = points.get(lane);
            Limbs.copy(point.x(), point.lane(), x, lane);
            Limbs.copy(point.y(), point.lane(), y, lane);
        }
        multiply(t, x, y);
    }

    void toAddend(Addend addend) {
        sumAndDifference(addend.yPlusX, addend.yMinusX, y, x);
        addMultiple(addend.twiceZ, z, 1, z);
        multiply(addend.twiceDT, t, TWICE_D);
    }

    /** No factor has a size above 2. */
    void add(Addend other) {
        sumAndDifference(scratch.h, scratch.e, y, x);
        multiply(scratch.g, z, other.twiceZ); // D
        multiply(scratch.f, t, other.twiceDT); // C
        multiply(scratch.h, scratch.h, other.yPlusX); // B
        multiply(scratch.e, scratch.e, other.yMinusX); // A
        sumAndDifference(scratch.g, scratch.f, scratch.g, scratch.f);
        sumAndDifference(scratch.h, scratch.e, scratch.h, scratch.e);
        completeXyz();
        multiply(t, scratch.e, scratch.h);
    }

    /** Doubles one or more times. E has size 3 and F size 4, which is just what the field allows. */
    void doubleTimes(int times) {
        for (int i = 0; i < times; i++) {
            addMultiple(scratch.e, x, 1, y);
            square(scratch.h, x); // A
            square(scratch.g, y); // B
            square(scratch.f, z); // half of C
            square(scratch.e, scratch.e);
            sumAndDifference(scratch.h, scratch.g, scratch.h, scratch.g);
            addMultiple(scratch.f, scratch.g, 2, scratch.f);
            addMultiple(scratch.e, scratch.h, -1, scratch.e);
            completeXyz();
        }
        // Only an addition reads T, so only the last doubling works it out.
        multiply(t, scratch.e, scratch.h);
    }

    /** For each lane. On the curve, y = 1 leaves only x = 0. */
    boolean[] areIdentity() {
        addMultiple(scratch.e, y, -1, z);
        boolean[] identity = new boolean[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            identity[lane] = Limbs.isZero(scratch.e, lane);
        }
        return identity;
    }

    private void completeXyz() {
        multiply(z, scratch.f, scratch.g);
        multiply(y, scratch.g, scratch.h);
        multiply(x, scratch.e, scratch.f);
    }
}
