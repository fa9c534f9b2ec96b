package dev.sluice.web.dashboard;

import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
/** The newest verdicts of one kind that fit a bound on memory. */
final class Shelf {
    private final NavigableSet<Kept> kept = new TreeSet<>(Kept.OLDEST_FIRST);
    private long room;

    Shelf(long bytes) {
        this.room = bytes;
    }

    void add(Kept verdict) {
        if (kept.add(verdict)) {
            room -= verdict.heapBytes();
        }
        while (room < 0) {
            room += kept.removeFirst().heapBytes();
        }
    }

    Stream<Kept> newestFirst() {
        return kept.descendingSet().stream();
    }
}
