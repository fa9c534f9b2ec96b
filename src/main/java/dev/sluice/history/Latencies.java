package dev.sluice.history;

import dev.sluice.record.PublishedVerdict;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

/** Counts entries by their latency, in bins that each end a quarter of an octave above the last, up to four hours. */
public final class Latencies {
    private static final int BINS_IN_AN_OCTAVE = 4;
    private static final int BINS = 24 * BINS_IN_AN_OCTAVE;
    /** Each bin in use is stored as its number and its count. */
    private static final int STORED_BIN_BYTES = Byte.BYTES + Integer.BYTES;

    private final long[] counts = new long[BINS];

    /** An entry that is no verdict goes into the first bin. */
    void add(Entry entry) {
        long millis = entry instanceof Entry.OfVerdict(PublishedVerdict published) && published.receivedAt() != null
                ? TimeUnit.MILLISECONDS.convert(Duration.between(published.receivedAt(), entry.time()))
                : 0;
        double octaves = Math.log((double) Math.max(1, millis)) / Math.log(2);
        counts[Math.min(BINS - 1, (int) Math.ceil(octaves * BINS_IN_AN_OCTAVE))]++;
    }

    void add(byte[] stored) {
        for (var in = ByteBuffer.wrap(stored); in.hasRemaining();) {
            int bin = in.get();
            counts[bin] += Integer.toUnsignedLong(in.getInt());
        }
    }

    /** How many entries a stored form counts. */
    static long count(byte[] stored) {
        var in = ByteBuffer.wrap(stored);
        long count = 0;
        for (int at = Byte.BYTES; at < stored.length; at += STORED_BIN_BYTES) {
            count += Integer.toUnsignedLong(in.getInt(at));
        }
        return count;
    }

    byte[] encode() {
        var out = ByteBuffer.allocate(BINS * STORED_BIN_BYTES);
        for (int bin = 0; bin < BINS; bin++) {
            if (counts[bin] > 0) {
                out.put((byte) bin).putInt((int) counts[bin]);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** The milliseconds within which that share of the verdicts came. Empty if there were none. */
    public OptionalLong percentile(double share) {
        long wanted = (long) Math.ceil(share * (double) Arrays.stream(counts).sum());
        for (int bin = 0; wanted > 0; bin++) {
            wanted -= counts[bin];
            if (wanted <= 0) {
                return OptionalLong.of((long) Math.pow(2, (double) bin / BINS_IN_AN_OCTAVE));
            }
        }
        return OptionalLong.empty();
    }
}
