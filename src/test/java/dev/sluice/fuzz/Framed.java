package dev.sluice.fuzz;

import dev.sluice.avro.SubmissionRecord;
import dev.sluice.core.Bytes;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.avro.SingleObject;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.RawValues;
import dev.sluice.record.registry.FramedSubmission;
import dev.sluice.record.registry.WriterSchema;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
/** Submissions in Confluent's wire format, whose datum is read under a schema of the sender's. */
final class Framed {
    private static final Schema SUBMISSION = SubmissionRecord.getClassSchema();
    private static final Schema OTHER = new Schema.Parser().parse("""
            {"type":"record","name":"R","fields":[{"name":"chain","type":["null","string"]},
             {"name":"tags","type":{"type":"map","values":["null","double",{"type":"fixed","name":"F","size":3}]}},
             {"name":"spent","type":{"type":"array","items":["null","R"]}},{"name":"tx","type":"bytes"}]}""");

    private Framed() {}

    static Stream<byte[]> seeds() {
        return Stream.concat(
                Seeds.examples().map(SubmissionAvro::write).map(value -> SingleObject.withRegistryPrefix(value, 1)),
                Stream.of(Bytes.fromHex("0000000001" + "0206627376" + "00" + "020000" + "02aa").toArray()));
    }

    /** Nothing throws, and the general reader agrees with the one for Sluice's own schema. */
    static void check(byte[] input) {
        var record = new RawRecord(new Source("t", 0, 0), 0, null, List.of(), Bytes.wrap(input));
        FramedSubmission framed = FramedSubmission.of(record);
        if (framed != null) {
            var _ = RawValues.read(framed.convert(record, new WriterSchema.Known(OTHER, false)));
            Received own = RawValues.read(framed.convert(record, new WriterSchema.Known(SUBMISSION, true)));
            Received general = RawValues.read(framed.convert(record, new WriterSchema.Known(SUBMISSION, false)));
            if (own instanceof Submission && general instanceof Submission) {
                Oracle.requireEqual(general, own, "read under its schema");
            }
        }
    }
}
