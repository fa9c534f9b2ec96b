package dev.sluice.fuzz;

import dev.sluice.kafka.OversizedHeaders;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.record.SimpleRecord;
import org.apache.kafka.common.utils.Utils;

/** The records of a fetch, as the guard against millions of headers gets them. */
final class Fetches {
    private static final byte[] NOTHING = {};
    /** More than a short input could spell out. */
    private static final int MANY = 250_001;

    private Fetches() {}

    static Stream<byte[]> seeds() {
        return Stream.concat(Stream.of(new byte[]{'H', 1, 2}), Stream.of(Compression.NONE, Compression.gzip().build())
                .map(codec -> Utils.toArray(batch(7, codec, new byte[2_000], 2).buffer())));
    }

    static void check(byte[] input) {
        // Any bytes at all: damage is for the consumer to report, so nothing may be thrown here.
        var _ = new OversizedHeaders().strip(MemoryRecords.readableRecords(ByteBuffer.wrap(input)));
        if (input.length > 1 && input[0] == 'H') {
            checkRewriting(input);
        }
    }

    /** A sound batch, whose keys, values and small headers must all survive beside a record that is refused. */
    private static void checkRewriting(byte[] input) {
        int headers = Byte.toUnsignedInt(input[1]) * 8;
        Compression codec = input.length % 2 == 0 ? Compression.NONE : Compression.gzip().build();
        MemoryRecords stripped = new OversizedHeaders().strip(batch(input.length, codec, input, headers, MANY, 0));
        stripped.batches().forEach(RecordBatch::ensureValid);
        List<Integer> counts = new ArrayList<>();
        stripped.records().forEach(each -> {
            Oracle.requireEqual(each.offset(), (long) input.length + counts.size(), "the offset");
            Oracle.requireEqual(each.value(), ByteBuffer.wrap(input), "the value");
            Oracle.requireEqual(each.hasKey(), counts.size() % 2 == 1, "whether it has a key");
            counts.add(each.headers().length);
        });
        Oracle.requireEqual(counts, List.of(headers > OversizedHeaders.MAX_IN_RECORD ? 1 : headers, 1, 0),
                "the headers");
    }

    private static MemoryRecords batch(long offset, Compression codec, byte[] value, int... headers) {
        return MemoryRecords.withRecords(offset, codec, IntStream.range(0, headers.length).mapToObj(i -> {
            var all = new Header[headers[i]];
            Arrays.fill(all, new RecordHeader("", NOTHING));
            return new SimpleRecord((long) i * value.length * value.length, i % 2 == 0 ? null : value, value, all);
        }).toArray(SimpleRecord[]::new));
    }
}
