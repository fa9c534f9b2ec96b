package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.lanes.FieldLanes.LANES;

import dev.sluice.crypto.ed25519.PointLanes.Addend;
import dev.sluice.crypto.ed25519.PointLanes.Scratch;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Multiples of the base point. The table is made once, so it can be large enough to take two digits at a time. */
final class BaseMultiples {
    private static final int RADIX = 1 << Digits.BITS;
    private static final int LARGEST = Digits.LARGEST * RADIX + Digits.LARGEST;
    /** Multiple m is in lane m % LANES of entry m / LANES. */
    private static final Addend[] TABLE = table();

    private BaseMultiples() {}

    /** Gives each lane the multiple that its digits name at an even place and the one above. */
    static void select(Digits digits, int place, Addend out) {
        for (int lane = 0; lane < LANES; lane++) {
            int times = digits.get(place + 1, lane) * RADIX + digits.get(place, lane);
            out.set(lane, TABLE[Math.abs(times) / LANES], Math.abs(times) % LANES, times < 0);
        }
    }

    private static Addend[] table() {
        Addend[] table = new Addend[LARGEST / LANES + 1];
        List<byte[]> multiples = Stream.iterate(EdwardsPoint.IDENTITY, EdwardsPoint.BASE::plus)
                .limit((long) table.length * LANES).map(EdwardsPoint::encode).toList();
        var points = Arrays.stream(Decompression.decode(multiples)).map(Objects::requireNonNull).toList();
        var scratch = new Scratch();
        for (int entry = 0; entry < table.length; entry++) {
            table[entry] = new Addend();
            new PointLanes(scratch, points.subList(entry * LANES, (entry + 1) * LANES)).toAddend(table[entry]);
        }
        return table;
    }
}
