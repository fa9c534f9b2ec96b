package dev.sluice.record.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.codec.RawValues;
import java.util.List;
import java.util.UUID;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FramedSubmissionTest {
    private static final String PREFIX = "0000000001";

    private static RawRecord record(String hex, RawRecord.Header... headers) {
        return new RawRecord(new Source("t", 0, 0), 0, null, List.of(headers), Bytes.fromHex(hex));
    }

    /** Under a record schema with these fields. */
    private static Received read(String fields, String datum) {
        Schema writer = new Schema.Parser()
                .parse(("{'type':'record','name':'R','fields':[" + fields + "]}").replace('\'', '"'));
        RawRecord record = record(PREFIX + datum);
        return RawValues.read(FramedSubmission.of(record).convert(record, new WriterSchema.Known(writer, false)));
    }

    @Test
    void aChainHeaderMarksABareTransaction() {
        assertThat(FramedSubmission.of(record(PREFIX + "04")).id().number()).isEqualTo(1);
        assertThat(FramedSubmission
                .of(record(PREFIX + "04", new RawRecord.Header("chain", Bytes.wrap("stacks".getBytes(UTF_8))))))
                .isNull();
    }

    @Test
    void aHeaderMayNameTheSchemaOfABareDatum() {
        var guid = new RawRecord.Header(SchemaId.VALUE_HEADER, Bytes.fromHex("01" + "00".repeat(15) + "07"));

        assertThat(FramedSubmission.of(record("0006627376", guid)))
                .isEqualTo(new FramedSubmission(new SchemaId(0, new UUID(0, 7)), Bytes.fromHex("0006627376")));
        assertThat(FramedSubmission.of(record("000006627376", guid))).as("two null fields first")
                .isEqualTo(new FramedSubmission(new SchemaId(0, new UUID(0, 7)), Bytes.fromHex("000006627376")));
    }

    @Test
    void anotherSchemaIsReadByNameAndItsNullsAreDefaults() {
        assertThat(read("{'name':'tx','type':['null','bytes']},{'name':'score','type':'double'},"
                + "{'name':'network','type':['null','string']},{'name':'chain','type':'string'}",
                "0202aa" + "00".repeat(8) + "00" + "06627376"))
                .isEqualTo(Submission.of("bsv", Bytes.fromHex("aa"), List.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'name':'tx','type':'bytes'}                         | feffffff07   | cut short
            {'name':'tx','type':'bytes'}                         | 02aaaa       | bytes follow its end
            {'name':'tx','type':'int'}                           | 02           | 'tx' has another type
            {'name':'x','type':{'type':'array','items':'null'}}  | 80c8afa02500 | damaged
            {'name':'x','type':{'type':'array','items':'null'}}  | 8080800800   | too many values
            {'name':'x','type':'R'}                              | 00           | nested too deeply
            """)
    void aDatumThatDoesNotFitItsSchemaIsRejected(String fields, String datum, String words) {
        assertThat(read(fields, datum)).isInstanceOfSatisfying(Unreadable.class, unreadable -> {
            assertThat(unreadable.rejection().reason()).isEqualTo(Reason.MALFORMED_RECORD);
            assertThat(unreadable.rejection().message()).contains(words);
        });
    }
}
