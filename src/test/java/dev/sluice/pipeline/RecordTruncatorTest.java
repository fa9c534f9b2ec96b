package dev.sluice.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Unreadable;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.avro.RawRecordAvro;
import dev.sluice.record.codec.RawValues;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecordTruncatorTest {
    private static RawRecord.Header header(String name, String value) {
        return new RawRecord.Header(name, Bytes.wrap(value.getBytes(UTF_8)));
    }

    private static RawRecord record(int keyBytes, List<RawRecord.Header> headers, int valueBytes) {
        return new RawRecord(new Source("raw", 0, 0), 0, Bytes.wrap(new byte[keyBytes]), headers,
                Bytes.wrap(new byte[valueBytes]));
    }

    @Test
    void anOrdinaryRecordStaysAsItIs() {
        RawRecord raw = record(64, List.of(header("chain", "ckb"), header("trace", "1")), 1_000);

        assertThat(RecordTruncator.trim(raw)).isEqualTo(raw);
    }

    @Test
    void labelsSurviveAFloodOfHeaders() {
        List<RawRecord.Header> headers = new ArrayList<>(Collections.nCopies(100_000, header("noise", "x")));
        headers.addAll(List.of(header("chain", "bsv"), header("chain", "ckb"), header("relay", "r".repeat(1 << 20))));

        RawRecord trimmed = RecordTruncator.trim(record(1, headers, 1));

        assertThat(trimmed.size()).isLessThan(RecordTruncator.HEADER_BYTES);
        assertThat(RawValues.read(trimmed).labels()).isEqualTo(new Labels(null, "ckb", "mainnet", "r".repeat(2_048)));
    }

    @Test
    void theLargestRecordFitsTheChangelogAndIsStillRefused() {
        RawRecord trimmed = RecordTruncator.trim(record(30 << 20, List.of(), 30 << 20));

        assertThat(RawRecordAvro.write(trimmed).length + RecordTruncator.HEADER_BYTES)
                .isLessThan(Integer.parseInt(KafkaDefaults.streams().get("topic.max.message.bytes")));
        assertThat(((Unreadable) RawValues.read(trimmed)).rejection().reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
    }
}
