package dev.sluice;

import dev.sluice.avro.ConflictRecord;
import dev.sluice.avro.VerdictRecord;
import dev.sluice.core.Submission;
import dev.sluice.record.avro.ConflictAvro;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.avro.VerdictAvro;

/** Writes and reads the Avro values of Sluice's topics, for a Kafka client that works with byte arrays. Thread-safe. */
public final class Records {
    private Records() {}

    /** Encodes a value for the raw topic or the inbox. */
    public static byte[] write(Submission submission) {
        return SubmissionAvro.write(submission);
    }

    /**
     * Reads a value of the accepted or the rejected topic.
     *
     * @throws IllegalArgumentException if it is not a verdict in Avro, as under {@code output-format=json}
     */
    public static VerdictRecord readVerdict(byte[] value) {
        return VerdictAvro.decode(value);
    }

    /**
     * Reads a value of the conflicts topic.
     *
     * @throws IllegalArgumentException if it is not a conflict in Avro
     */
    public static ConflictRecord readConflict(byte[] value) {
        return ConflictAvro.decode(value);
    }
}
