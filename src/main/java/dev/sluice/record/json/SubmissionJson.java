package dev.sluice.record.json;

import com.fasterxml.jackson.core.JsonGenerator;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.json.Hex;
import dev.sluice.json.Json;
import dev.sluice.record.Submissions;
import dev.sluice.spi.Chain;
import dev.sluice.spi.Importer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A submission as one JSON object. Unknown fields are ignored. */
public final class SubmissionJson {
    private static final List<String> FIELDS = List.of("id", "chain", "network", "relay", "tx", "spent");
    private static final List<String> SPENT_FIELDS = List.of("output", "data", "height");

    // A submission may name its chain last, so the readable form must be known beforehand: one chain can have one.
    private static final Chain READABLE = Chains.ALL.stream()
            .filter(chain -> chain.importer().readableForm().isPresent()).findFirst().orElseThrow();

    private final JsonParser parser;
    private @Nullable String id;
    private @Nullable String chain;
    private @Nullable String network;
    private @Nullable String relay;
    private @Nullable Bytes tx;
    private final List<SpentOutput> spent = new ArrayList<>();
    // Reading goes on past a bad field, so that the rejection can still echo the labels that follow it.
    private @Nullable Rejection firstFault;

    private @Nullable String firstReadable;
    private @Nullable String readableFault;

    private SubmissionJson(JsonParser parser) {
        this.parser = parser;
    }

    /** Never throws. {@code defaults} fill in the labels that the object leaves out. */
    public static Received read(Bytes text, Labels defaults) {
        try (JsonParser parser = text.read(Json.FACTORY::createParser)) {
            return new SubmissionJson(parser).read(defaults);
        } catch (IOException e) {
            return Unreadable.malformed(defaults, "not JSON: " + e.getMessage());
        }
    }

    public static byte[] write(Submission submission) {
        return Json.write(json -> {
            json.writeStartObject();
            writeFields(json, submission);
            json.writeEndObject();
        });
    }

    static void writeFields(JsonGenerator json, Submission submission) throws IOException {
        Json.writeIfPresent(json, "id", submission.id());
        json.writeStringField("chain", submission.chain());
        json.writeStringField("network", submission.network());
        Json.writeIfPresent(json, "relay", submission.relay());
        Json.writeHex(json, "tx", submission.tx());
        json.writeArrayFieldStart("spent");
        for (SpentOutput output : submission.spent()) {
            json.writeStartObject();
            Json.writeHex(json, "output", output.output());
            if (!output.data().isEmpty()) {
                Json.writeHex(json, "data", output.data());
            }
            if (output.height() != null) {
                json.writeNumberField("height", output.height());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private Received read(Labels defaults) throws IOException {
        try {
            readObject();
        } catch (StreamConstraintsException e) {
            firstFault = Rejection.of(Reason.LIMIT_EXCEEDED, "the JSON is past a limit: " + withoutAside(e));
        } catch (JsonEOFException _) {
            fault("the JSON is cut short");
        } catch (JsonProcessingException e) {
            fault("not JSON, near byte " + parser.currentLocation().getByteOffset() + ": " + withoutAside(e));
        }
        Labels own = new Labels(id, chain, network, relay);
        if (firstReadable != null) {
            String named = Submissions.merged(own, defaults).chain();
            if (named != null && !named.strip().equalsIgnoreCase(READABLE.name())) {
                fault("'" + firstReadable + "' must be a string of hex");
            } else if (readableFault != null) {
                fault(readableFault);
            }
        }
        return firstFault == null
                ? Submissions.of(own, defaults, tx, spent)
                : new Unreadable(Submissions.merged(own, defaults), firstFault);
    }

    /** Jackson's message, up to where it quotes the input or speaks of its own settings. */
    private static String withoutAside(JsonProcessingException e) {
        return e.getOriginalMessage().split(" \\(| '|:", 2)[0].toLowerCase(Locale.ROOT);
    }

    private void readObject() throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            fault("a submission is a JSON object, and this is not one");
            return;
        }
        var seen = new BitSet();
        for (String name = nextField(FIELDS, seen); name != null; name = nextField(FIELDS, seen)) {
            switch (name) {
                case "id" -> id = label(name);
                case "chain" -> chain = label(name);
                case "network" -> network = label(name);
                case "relay" -> relay = label(name);
                case "tx" -> tx = encoded(name);
                default -> readSpent();
            }
        }
        if (parser.nextToken() != null) {
            fault("more text follows the JSON object");
        }
    }

    /** Moves to the value of the next known field that is not null. Two values could be read two ways, so are refused. */
    private @Nullable String nextField(List<String> known, BitSet seen) throws IOException {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            int index = known.indexOf(name);
            if (index >= 0 && seen.get(index)) {
                fault("'" + name + "' is given twice");
            } else if (index >= 0) {
                seen.set(index);
                if (value != JsonToken.VALUE_NULL) {
                    return name;
                }
            }
            parser.skipChildren();
        }
        return null;
    }

    private void readSpent() throws IOException {
        if (!parser.isExpectedStartArrayToken()) {
            wrongType("spent", "a list");
            return;
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (spent.size() == Submissions.MAX_SPENT) {
                fault(Submissions.TOO_MANY_SPENT);
                parser.skipChildren();
            } else {
                spent.add(spentOutput("spent[" + spent.size() + "]"));
            }
        }
    }

    private SpentOutput spentOutput(String path) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            if (!parser.hasToken(JsonToken.VALUE_NULL)) {
                wrongType(path, "an object with an 'output'");
            }
            return SpentOutput.MISSING;
        }
        Bytes output = Bytes.EMPTY;
        Bytes data = Bytes.EMPTY;
        Long height = null;
        var seen = new BitSet();
        for (String name = nextField(SPENT_FIELDS, seen); name != null; name = nextField(SPENT_FIELDS, seen)) {
            switch (name) {
                case "output" -> output = encoded(path + ".output");
                case "data" -> data = hex(path + ".data");
                default -> height = height(path + ".height");
            }
        }
        return new SpentOutput(output, data, height);
    }

    private @Nullable String label(String path) throws IOException {
        if (parser.currentToken().isScalarValue()) {
            return parser.getText();
        }
        wrongType(path, "a string");
        return null;
    }

    /** A transaction or an output, as hex or in the generic chain's readable form. */
    private Bytes encoded(String path) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            return hex(path);
        }
        firstReadable = firstReadable == null ? path : firstReadable;
        try {
            Importer.ReadableForm form = READABLE.importer().readableForm().orElseThrow();
            return path.equals("tx") ? form.transaction(parser, path) : form.output(parser, path);
        } catch (IllegalArgumentException e) {
            readableFault = readableFault == null ? e.getMessage() : readableFault;
            return Bytes.EMPTY;
        }
    }

    private Bytes hex(String path) throws IOException {
        if (!parser.hasToken(JsonToken.VALUE_STRING)) {
            wrongType(path, "a string of hex");
            return Bytes.EMPTY;
        }
        try {
            return Hex.decode(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
        } catch (IllegalArgumentException e) {
            fault("'" + path + "' " + e.getMessage());
            return Bytes.EMPTY;
        }
    }

    private @Nullable Long height(String path) throws IOException {
        if (parser.currentToken().isScalarValue() && parser.getText().matches("\\d{1,18}")) {
            return Long.valueOf(parser.getText());
        }
        wrongType(path, "a whole number, zero or more");
        return null;
    }

    private void wrongType(String path, String expected) throws IOException {
        fault("'" + path + "' must be " + expected);
        parser.skipChildren();
    }

    private void fault(String cause) {
        fault(Rejection.of(Reason.MALFORMED_RECORD, cause));
    }

    private void fault(Rejection rejection) {
        if (firstFault == null) {
            firstFault = rejection;
        }
    }
}
