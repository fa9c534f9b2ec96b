package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Verdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KafkaRecordsTest {
    /** A registry's client trusts such a header over the prefix, and would read the verdict as a submission. */
    @Test
    void aVerdictDoesNotInheritTheHeadersThatNameItsInputsSchema() {
        var raw = new RawRecord(new Source("raw", 0, 0), 0, null,
                Stream.of("__value_schema_id", "trace", "__key_schema_id")
                        .map(name -> new RawRecord.Header(name, Bytes.EMPTY)).toList(),
                null);

        assertThat(KafkaRecords.verdictHeaders(raw, new Verdict(Labels.NONE, "00", null, List.of(), false, "policy")))
                .extracting(each -> each.key()).containsExactly("trace");
    }
}
