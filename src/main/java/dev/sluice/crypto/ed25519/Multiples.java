package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;

import dev.sluice.crypto.ed25519.PointLanes.Addend;
import dev.sluice.crypto.ed25519.PointLanes.Scratch;
import java.util.Arrays;

/** From 0 to 8 times the point in each lane. */
final class Multiples {
    private final Addend[] table = new Addend[Digits.LARGEST + 1];

    Multiples(Scratch scratch) {
        Arrays.setAll(table, _ -> new Addend());
        new PointLanes(scratch).toAddend(table[0]);
    }

    /** Overwrites the given points. */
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
            out.set(lane, table[Math.abs(digit)], lane, digit < 0);
        }
    }
}
