package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.kafka.common.compress.Compression;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.record.SimpleRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OversizedHeadersTest {
    private static SimpleRecord record(String value, int headers) {
        var all = new Header[headers];
        Arrays.fill(all, new RecordHeader("h", new byte[0]));
        return new SimpleRecord(1_000, value.equals("b") ? null : new byte[1], value.getBytes(UTF_8), all);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "gzip", "lz4"})
    void onlyTheRecordWithTooManyHeadersChanges(String codec) {
        Compression compression = Compression.of(codec).build();
        var fetched = new ByteArrayOutputStream();
        Stream.of(MemoryRecords.withRecords(0, compression, record("a", 5_000)),
                MemoryRecords.withRecords(1, compression, record("b", 2), record("c", 250_000), record("d", 0)),
                MemoryRecords.withRecords(4, compression, record("e", 1)))
                .forEach(batch -> fetched.writeBytes(Utils.toArray(batch.buffer())));

        MemoryRecords stripped = new OversizedHeaders()
                .strip(MemoryRecords.readableRecords(ByteBuffer.wrap(fetched.toByteArray())));

        assertThat(stripped.batches()).allMatch(RecordBatch::isValid);
        assertThat(stripped.records())
                .extracting(each -> each.offset() + Utils.utf8(each.value()) + each.headers().length)
                .containsExactly("0a5000", "1b2", "2c1", "3d0", "4e1");
    }

    @Test
    void anOrdinaryFetchIsNotCopied() {
        MemoryRecords records = MemoryRecords.withRecords(Compression.gzip().build(), record("a", 250_000));

        assertThat(new OversizedHeaders().strip(records)).isSameAs(records);
    }

    /** Twelve partitions with a megabyte of such batches each would take a gigabyte of heap. */
    @Test
    void batchesThatFitOnlyAloneAreLeftForTheNextFetch() {
        var fetch = new OversizedHeaders();
        MemoryRecords large = MemoryRecords.withRecords(1, Compression.NONE, record("b", 130_000));
        MemoryRecords small = MemoryRecords.withRecords(0, Compression.NONE, record("a", 1_000));
        var both = ByteBuffer.allocate(small.sizeInBytes() + large.sizeInBytes()).put(small.buffer())
                .put(large.buffer());

        assertThat(fetch.strip(large)).isSameAs(large);
        assertThat(fetch.strip(large).sizeInBytes()).isZero();
        assertThat(fetch.strip(MemoryRecords.readableRecords(both.flip()))).isEqualTo(small);
        assertThat(new OversizedHeaders().strip(large)).isSameAs(large);
    }
}
