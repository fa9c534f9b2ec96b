package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;

import dev.sluice.crypto.ed25519.PointLanes.Addend;
import dev.sluice.crypto.ed25519.PointLanes.Scratch;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** From 0 to 8 times the point in each lane. */
final class Multiples {
    /** Of the base point, in every lane. It is never filled again, so threads can share it. */
    static final Multiples BASE = ofBase();

    private final Addend[] table = new Addend[Digits.LARGEST + 1];

    Multiples(Scratch scratch) {
        Arrays.setAll(table, _ -> new Addend());
        new PointLanes(scratch).toAddend(table[0]);
    }

    /** Uses the points up. */
    void fill(PointLanes points) {
        points.toAddend(table[1]);
        for (int times = 2; times < table.length; times++) {
            points.add(table[1]);
            points.toAddend(table[times]);
        }
    }

    /** Gives each lane the multiple that its own digit names. */
    void select(Digits digits, int place, Addend out) {
        for (int lane = 0; lane < LANES; lane++) {
            int digit = digits.get(place, lane);
            Addend entry = table[Math.abs(digit)];
            // Negating x swaps y + x with y - x, and negates T.
            double[] yPlusX = digit < 0 ? entry.yMinusX : entry.yPlusX;
            double[] yMinusX = digit < 0 ? entry.yPlusX : entry.yMinusX;
            Limbs.copy(yPlusX, lane, out.yPlusX, lane);
            Limbs.copy(yMinusX, lane, out.yMinusX, lane);
            Limbs.copy(entry.twiceZ, lane, out.twiceZ, lane);
            Limbs.copyTimes(digit >> 31 | 1, entry.twiceDT, out.twiceDT, lane);
        }
    }

    private static Multiples ofBase() {
        var scratch = new Scratch();
        var base = Objects.requireNonNull(Decompression.decode(List.of(EdwardsPoint.BASE.encode()))[0]);
        var multiples = new Multiples(scratch);
        multiples.fill(new PointLanes(scratch, Collections.nCopies(LANES, base)));
        return multiples;
    }
}
