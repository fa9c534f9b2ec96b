package dev.sluice.web.api;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.core.Bytes;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.json.Json;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.record.files.FileEntry;
import dev.sluice.record.files.Parents;
import dev.sluice.record.files.SubmissionFiles;
import dev.sluice.record.files.TransactionImporter;
import dev.sluice.web.HttpError;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** A request's body: one submission, or a list. The reply has the same shape. */
record RequestBody(List<ParsedSubmission> submissions, boolean isList) {
    private static final int MOST_UNPACKED_BYTES = 1 << 20;
    private static final String EXPECTED = "send a submission as a JSON object, or a list of them";

    static RequestBody read(Context request, RequestLimiter.Permit permit) {
        byte[] body = permit.body(request);
        JsonItems<Bytes> objects = JsonItems.read(body, permit, EXPECTED, json -> object(json, body));
        return new RequestBody(objects.items().stream().map(ParsedSubmission::read).toList(), objects.isList());
    }

    static boolean isFile(Context request) {
        String type = String.valueOf(request.contentType()).toLowerCase(Locale.ROOT);
        return type.startsWith("text/plain") || type.startsWith("application/octet-stream");
    }

    /** A body in any form that a file may have. The reply is a list. */
    static RequestBody readFile(Context request, RequestLimiter.Permit permit) {
        byte[] body = permit.body(request);
        var importer = TransactionImporter.of(request.queryParam("chain"), request.queryParam("network"));
        int parentBytes = parentBytes(request, body.length);
        List<ParsedSubmission> submissions = new ArrayList<>();
        try {
            Parents parents = parents(Arrays.copyOf(body, parentBytes), importer, permit);
            readWhole(parentBytes == 0 ? body : Arrays.copyOfRange(body, parentBytes, body.length), importer,
                    Math.max(body.length, MOST_UNPACKED_BYTES), entry -> {
                        permit.submissions(1);
                        submissions.add(new ParsedSubmission(parents.complete(entry.read()), Bytes.EMPTY, entry));
                    });
        } catch (IOException e) {
            throw new HttpError(HttpStatus.BAD_REQUEST, "the body's gzip can't be read: " + e.getMessage());
        }
        if (submissions.isEmpty()) {
            throw new HttpError(HttpStatus.BAD_REQUEST, "the body holds no transaction");
        }
        return new RequestBody(submissions, true);
    }

    /** A reply has no place for warnings, so a file of which a part gets no verdict is refused. */
    private static void readWhole(byte[] file, TransactionImporter importer, int mostBytes,
            Consumer<FileEntry> consumer) throws IOException {
        List<String> warnings = SubmissionFiles.readBody(file, importer, mostBytes, consumer);
        if (!warnings.isEmpty()) {
            throw new HttpError(HttpStatus.BAD_REQUEST,
                    "remove what would get no verdict, or use 'sluice verify': " + String.join("; ", warnings));
        }
    }

    private static int parentBytes(Context request, int bodyBytes) {
        String text = Objects.requireNonNullElse(request.queryParam("parentBytes"), "0");
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) > bodyBytes) {
            throw new HttpError(HttpStatus.BAD_REQUEST, "parentBytes must be a number from 0 to the body's length");
        }
        return Integer.parseInt(text);
    }

    /** As {@code --parents} reads a file, except that a bad parent is an error, since a reply has no place for notes. */
    private static Parents parents(byte[] file, TransactionImporter importer, RequestLimiter.Permit permit)
            throws IOException {
        var parents = new Parents();
        if (file.length > 0) {
            readWhole(file, importer.forParents(), Math.max(file.length, MOST_UNPACKED_BYTES), entry -> {
                permit.submissions(1);
                Received received = entry.read();
                if (!(received instanceof Submission parent && parents.add(parent))) {
                    throw new HttpError(HttpStatus.BAD_REQUEST, "a parent can't be used: "
                            + (received instanceof Unreadable unreadable
                                    ? unreadable.rejection().message()
                                    : "it is no transaction with outputs"));
                }
            });
        }
        return parents;
    }

    private static Bytes object(JsonParser json, byte[] body) throws IOException {
        long start = json.currentTokenLocation().getByteOffset();
        if (json.currentToken() != JsonToken.START_OBJECT || start < 0) {
            throw new HttpError(HttpStatus.BAD_REQUEST, EXPECTED + ", in UTF-8");
        }
        json.skipChildren();
        return Bytes.wrap(body).slice((int) start, (int) json.currentTokenLocation().getByteOffset() + 1);
    }

    /** The submissions, with the spent outputs that can be found for them. */
    List<DirectLookUp.Result> completedBy(DirectLookUp lookUp) {
        Iterator<DirectLookUp.Result> results = lookUp
                .complete(submissions.stream().map(ParsedSubmission::received).toList()).iterator();
        return submissions.stream().map(each -> results.next().map(each::reassemble)).toList();
    }

    <T> void write(JsonGenerator json, List<T> results, Function<T, Json.Content> content) throws IOException {
        if (isList) {
            json.writeStartArray();
        }
        for (T result : results) {
            content.apply(result).writeTo(json);
        }
        if (isList) {
            json.writeEndArray();
        }
    }
}
