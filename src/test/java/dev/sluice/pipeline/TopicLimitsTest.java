package dev.sluice.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Verdict;
import dev.sluice.kafka.KafkaRecords;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.validation.LargestVerdict;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TopicLimitsTest {
    /** More than the framing of a batch, a record and its headers. */
    private static final int FRAMING_BYTES = 200;

    @ParameterizedTest
    @ValueSource(ints = {0, 14, 15, 256, 5_000})
    void noVerdictsRecordIsLargerThanTheRoomKeptForIt(int textChars) {
        Verdict verdict = LargestVerdict.withTextsOf(textChars);
        var source = new Source("t".repeat(249), Integer.MAX_VALUE, Long.MAX_VALUE);
        var raw = new RawRecord(source, 0, null,
                List.of(new RawRecord.Header("", Bytes.wrap(new byte[RecordTruncator.HEADER_BYTES]))), null);
        int beside = FRAMING_BYTES + KafkaRecords.verdictKey(raw, verdict).length;
        for (Header header : KafkaRecords.verdictHeaders(raw, verdict)) {
            beside += header.key().length() + header.value().length;
        }
        Instant latest = Instant.ofEpochMilli(Long.MAX_VALUE);

        for (OutputFormat format : OutputFormat.values()) {
            assertThat(beside + format.write(new PublishedVerdict(verdict, source, latest, latest, Bytes.EMPTY)).length)
                    .as("as %s", format).isLessThanOrEqualTo(TopicLimits.VERDICT_BYTES);
        }
    }

    @Test
    void aReportThatLostTextSaysSoAndKeepsItsFirstLocks() {
        Verdict cut = LargestVerdict.withTextsOf(15);

        assertThat(LargestVerdict.withTextsOf(14).locksTruncated()).isFalse();
        assertThat(cut.locksTruncated()).isTrue();
        assertThat(cut.locks().getFirst().note()).hasSize(15);
        assertThat(cut.locks().getLast().note()).isNull();
    }
}
