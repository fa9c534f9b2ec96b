package dev.sluice.web.dashboard;

import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The newest verdicts of one kind that fit a bound on memory. */
final class VerdictCache {
    private final NavigableSet<CachedVerdict> kept = new TreeSet<>(CachedVerdict.OLDEST_FIRST);
    private long room;

    VerdictCache(long bytes) {
        this.room = bytes;
    }

    void add(CachedVerdict verdict) {
        if (kept.add(verdict)) {
            room -= verdict.heapBytes();
        }
        while (room < 0) {
            room += kept.removeFirst().heapBytes();
        }
    }

    Stream<CachedVerdict> newestFirst() {
        return kept.descendingSet().stream();
    }
}
