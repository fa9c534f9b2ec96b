package dev.sluice.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What one repair changed. A transaction may have millions of items, so only the first changes are kept. */
public final class Changes {
    private static final int MOST_LISTED = 1_000;

    private final List<String> listed = new ArrayList<>();
    private long unlisted;

    public void add(String change) {
        if (listed.size() < MOST_LISTED) {
            listed.add(change);
        } else {
            unlisted++;
        }
    }

    public void addAll(String prefix, Changes others) {
        others.listed.forEach(change -> add(prefix + change));
        unlisted += others.unlisted;
    }

    public boolean isEmpty() {
        return listed.isEmpty();
    }

    /** The changes that were kept, and then the number of any others. */
    public List<String> toList() {
        return unlisted == 0
                ? List.copyOf(listed)
                : Stream.concat(listed.stream(), Stream.of("and " + unlisted + " more")).toList();
    }
}
