package dev.sluice.node.resolve;

import dev.sluice.core.SpentOutput;
import dev.sluice.spi.Outpoints;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;

/** The outputs of the latest accepted transactions, within a bound on memory. Not thread-safe. */
final class ParentCache {
    private static final int PARENT_OVERHEAD = 250;
    private static final int OUTPUT_OVERHEAD = 90;

    /** One transaction of one chain and network. */
    record Key(String chain, String network, String txId) implements Comparable<Key> {
        // Keeps hash maps quick when a sender makes hash codes collide.
        @Override
        public int compareTo(Key other) {
            return Comparator.comparing(Key::txId).thenComparing(Key::chain).thenComparing(Key::network).compare(this,
                    other);
        }
    }

    private final long mostBytes;
    private final SequencedMap<Key, List<SpentOutput>> outputs = new LinkedHashMap<>();
    private long bytes;

    ParentCache(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    void add(Key parent, List<SpentOutput> itsOutputs) {
        if (outputs.putIfAbsent(parent, itsOutputs) == null) {
            bytes += sizeOf(itsOutputs);
        }
        while (bytes > mostBytes && outputs.size() > 1) {
            bytes -= sizeOf(outputs.pollFirstEntry().getValue());
        }
    }

    /** Gives the resolution what it needs of this parent. Returns whether there was any. */
    boolean fill(Resolution resolution, Key parent) {
        List<SpentOutput> known = outputs.get(parent);
        return known != null && resolution.fill(parent.txId(),
                outpoint -> Outpoints.indexOf(outpoint) < known.size()
                        ? known.get((int) Outpoints.indexOf(outpoint))
                        : null);
    }

    private static long sizeOf(List<SpentOutput> list) {
        long size = PARENT_OVERHEAD;
        for (SpentOutput each : list) {
            size += OUTPUT_OVERHEAD + each.output().length() + each.data().length();
        }
        return size;
    }
}
