package dev.sluice.record.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.avro.SubmissionRecord;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Unreadable;
import dev.sluice.json.ImportException;
import dev.sluice.json.JsonValue;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Submissions;
import dev.sluice.record.avro.SingleObject;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.RawValues;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.InvalidNumberEncodingException;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** Reads records of the raw topic as kcat and Kafka's console consumer print them. */
final class KafkaDumps {
    /** The most that a key, a time, an offset and headers may take before a value. */
    static final int LONGEST_PREFIX = 1024;

    private static final String AVRO_HEADER = new String(
            Bytes.fromHex("c301" + SubmissionAvro.FORM.fingerprint()).toArray(), ISO_8859_1);
    private static final Pattern PREFIX = Pattern.compile("(?!# |// )[^{\"\\x00-\\x08\\x0a-\\x1f]*?(?:(?="
            + Pattern.quote(AVRO_HEADER) + ")|[\\t ,:;=|-](?=\\{ ?\"))");
    private static final Pattern HEADER = Pattern.compile("(?:^|[\\t, ])(id|chain|network|relay)[:=]([^,\\t ]+)");

    private KafkaDumps() {}

    /** What stands before a JSON or Avro value on a line, which is given as ISO 8859-1. Null if it has no such value. */
    static @Nullable String prefixOf(String line) {
        Matcher prefix = PREFIX.matcher(line);
        // A word that is long enough to be a transaction must not be dropped as a key.
        return prefix.lookingAt() && !TableSniffer.LONG_DIGITS.matcher(prefix.group()).find() ? prefix.group() : null;
    }

    /** Whether the first line has an Avro submission, after any prefix. */
    static boolean startsWithAvro(byte[] head) {
        String line = new String(head, 0, Math.min(head.length, LONGEST_PREFIX), ISO_8859_1);
        String prefix = prefixOf(line);
        return prefix != null && line.startsWith(AVRO_HEADER, prefix.length());
    }

    /** The record headers that a prefix shows. */
    static Labels labelsIn(String prefix) {
        Map<String, String> headers = new HashMap<>();
        HEADER.matcher(new String(prefix.getBytes(ISO_8859_1), UTF_8)).results()
                .forEach(header -> headers.put(header.group(1), header.group(2)));
        return labels(headers);
    }

    static Labels labels(Map<String, String> byName) {
        return new Labels(byName.get("id"), byName.get("chain"), byName.get("network"), byName.get("relay"));
    }

    /** Takes the Avro submission that comes next. It may have line feeds in it, so it is measured by its fields. */
    static Bytes takeAvro(LookaheadBuffer window) throws IOException {
        var ahead = new InputStream() {
            int offset = SingleObject.HEADER_BYTES;

            @Override
            public int read() throws IOException {
                int next = offset < RawRecord.MAX_BYTES ? window.peek(offset) : LookaheadBuffer.END;
                offset += next < 0 ? 0 : 1;
                return next;
            }

            @Override
            public int read(byte[] target, int from, int length) throws IOException {
                int next = read();
                target[from] = (byte) next;
                return next < 0 ? next : 1;
            }

            @Override
            public long skip(long count) throws IOException {
                if (count > RawRecord.MAX_BYTES - offset || window.peek(offset + (int) count - 1) < 0) {
                    throw new EOFException();
                }
                offset += (int) count;
                return count;
            }
        };
        try {
            GenericDatumReader.skip(SubmissionRecord.getClassSchema(),
                    DecoderFactory.get().directBinaryDecoder(ahead, null));
        } catch (EOFException | InvalidNumberEncodingException | RuntimeException _) {
            // Reading the record names its fault. The next record is looked for from here on.
            while (ahead.offset < RawRecord.MAX_BYTES && window.peek(ahead.offset) >= 0
                    && !(window.peek(ahead.offset) == '\n' && startsRecord(window, ahead.offset + 1))) {
                ahead.offset++;
            }
        }
        return window.take(ahead.offset);
    }

    private static boolean startsRecord(LookaheadBuffer window, int offset) throws IOException {
        String line = window.peekLine(offset, LONGEST_PREFIX);
        return line.startsWith("{\"") || prefixOf(line) != null;
    }

    /** Reads an envelope of {@code kcat -J}. Null for any other JSON. */
    static @Nullable Received envelope(Bytes text, Labels defaults) {
        try {
            // kcat copies a binary payload's bytes into the string as they are, so it need not be UTF-8.
            JsonValue json = JsonValue.parse(Bytes.wrap(new String(text.toArray(), ISO_8859_1).getBytes(UTF_8)));
            if (!json.has("offset") || !json.names("payload")) {
                return null;
            }
            Map<String, String> headers = new HashMap<>();
            JsonValue given = json.get("headers");
            if (given.isObject()) {
                given.fields().forEach((name, value) -> putHeader(headers, name, value));
            }
            List<JsonValue> namesAndValues = given.isList() ? given.list() : List.of();
            for (int i = 0; i + 1 < namesAndValues.size(); i += 2) {
                putHeader(headers, namesAndValues.get(i).text(), namesAndValues.get(i + 1));
            }
            return RawValues.read(json.has("payload") ? bytes(json.get("payload")) : null,
                    Submissions.merged(labels(headers), defaults));
        } catch (ImportException e) {
            return Unreadable.malformed(defaults, String.valueOf(e.getMessage()));
        } catch (IOException _) {
            return null;
        }
    }

    private static void putHeader(Map<String, String> headers, String name, JsonValue value) {
        if (value.isText()) {
            headers.put(name, new String(bytes(value).toArray(), UTF_8));
        }
    }

    /** A character past ISO 8859-1 was written as an escape, by a tool that took the string for text. */
    private static Bytes bytes(JsonValue string) {
        String text = string.exactText();
        return Bytes.wrap(text.getBytes(text.chars().allMatch(c -> c <= 0xff) ? ISO_8859_1 : UTF_8));
    }
}
