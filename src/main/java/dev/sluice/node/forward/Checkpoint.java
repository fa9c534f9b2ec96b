package dev.sluice.node.forward;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;

/**
 * How far one partition has been forwarded. The committed offset is that of the oldest transaction still being tried.
 * The commit's metadata says which later ones are done, so retries survive a restart with no topic of their own.
 *
 * @param end every record before it is done, but for those in {@code deadlines}
 * @param deadlines by offset, when each unfinished transaction's refusal becomes final; 0 if it has had none
 */
record Checkpoint(long end, SortedMap<Long, Long> deadlines) {
    private static final String VERSION = "sluice1";
    /** Under the broker's default for {@code offset.metadata.max.bytes}. */
    private static final int METADATA_CHARS = 4_000;
    private static final int RADIX = 36;

    /** Metadata that it cannot read is ignored: transactions are then sent again, which is safe. */
    static Checkpoint read(OffsetAndMetadata committed) {
        String[] words = committed.metadata().split("[ :]", -1);
        SortedMap<Long, Long> deadlines = new TreeMap<>();
        try {
            if (words[0].equals(VERSION) && words.length % 2 == 0) {
                for (int i = 2; i < words.length; i += 2) {
                    deadlines.put(committed.offset() + Long.parseLong(words[i], RADIX),
                            1_000 * Long.parseLong(words[i + 1], RADIX));
                }
                // A tool that moves the offset may keep the metadata, which then no longer applies.
                if (!deadlines.isEmpty() && words[1].startsWith(committed.offset() + "-")) {
                    return new Checkpoint(Long.parseLong(words[1].substring(words[1].indexOf('-') + 1)), deadlines);
                }
            }
        } catch (NumberFormatException _) {
            // As if there were none.
        }
        return new Checkpoint(committed.offset(), new TreeMap<>());
    }

    boolean isDone(long offset) {
        return offset < end && !deadlines.containsKey(offset);
    }

    /** Where the list is too long, the end moves back to the first offset that is left out. */
    OffsetAndMetadata toCommit() {
        if (deadlines.isEmpty()) {
            return new OffsetAndMetadata(end);
        }
        long first = deadlines.firstKey();
        long listedEnd = end;
        var list = new StringBuilder();
        for (Map.Entry<Long, Long> each : deadlines.entrySet()) {
            if (list.length() > METADATA_CHARS - 100) {
                listedEnd = each.getKey();
                break;
            }
            list.append(' ').append(Long.toString(each.getKey() - first, RADIX)).append(':')
                    .append(Long.toString(Math.ceilDiv(each.getValue(), 1_000), RADIX));
        }
        return new OffsetAndMetadata(first, VERSION + " " + first + "-" + listedEnd + list);
    }
}
