package dev.sluice.web.api;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.json.Json;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.RawValues;
import dev.sluice.record.files.FileEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A submission as it was read, with the JSON or the file's entry that it was read from, if any. */
record ParsedSubmission(Received received, Bytes json, @Nullable FileEntry entry) {
    static ParsedSubmission of(FileEntry entry) {
        return new ParsedSubmission(entry.read(), Bytes.EMPTY, entry);
    }

    static ParsedSubmission of(Submission submission) {
        return new ParsedSubmission(submission, Bytes.EMPTY, null);
    }

    /** By way of JSON, so that a text that is not hex gets the verdict that it would get anywhere else. */
    static ParsedSubmission ofHex(String chain, String network, String relay, String hex) {
        return read(Bytes.wrap(Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("chain", chain);
            json.writeStringField("network", network);
            json.writeStringField("relay", relay);
            json.writeStringField("tx", hex);
            json.writeEndObject();
        })));
    }

    static ParsedSubmission read(Bytes json) {
        return new ParsedSubmission(RawValues.read(json, Labels.NONE), json, null);
    }

    Received reassemble(Received lookedUp) {
        return entry == null ? lookedUp : entry.reassemble(lookedUp);
    }

    List<Bytes> namedKeys() {
        return entry == null ? List.of() : entry.namedKeys();
    }

    Verdict withSigners(Verdict verdict) {
        return entry == null ? verdict : entry.withSigners(verdict);
    }

    /** For the raw topic. What could not be read goes as it came, so that its rejection is on record like any other. */
    byte[] value() {
        return received instanceof Submission submission ? SubmissionAvro.write(submission) : json.toArray();
    }
}
