package dev.sluice.record.files;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.json.ImportException;
import dev.sluice.json.Json;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds the transactions in one JSON value. Those of a list, such as a block's, are read one at a time. */
final class JsonReader {
    static final String NEEDS_CHAIN = "the JSON does not tell its chain; name it (--chain)";
    /** The fields in which nodes and explorers list transactions. */
    static final Set<String> LISTS = Set.of("tx", "txs", "transactions", "result", "results");

    private static final Set<String> WRAPPERS = Set.of("result", "block", "data");
    /** A block template has its coinbase beside its list. */
    private static final Set<String> COINBASES = Set.of("coinbasetxn", "cellbase");
    private static final Pattern ID = Pattern.compile("(0x)?\\p{XDigit}{64}");
    private static final Pattern ID_OR_HEIGHT = Pattern.compile("\\p{XDigit}{64}|\\d+");

    private final TransactionImporter importer;
    private final Entries entries;
    private final long firstLine;
    private boolean foundList;
    private long ids;

    JsonReader(TransactionImporter importer, Entries entries, long firstLine) {
        this.importer = importer;
        this.entries = entries;
        this.firstLine = firstLine;
    }

    void read(Bytes text) {
        try {
            JsonValue json = JsonValue.parse(text);
            List<JsonValue> requested = JsonImporter.listInRequest(json);
            if (!requested.isEmpty()) {
                var reader = new JsonReader(importer.onChain(JsonImporter.chainOfWrapper(json)), entries, firstLine);
                requested.forEach(item -> reader.readItem(item, firstLine));
                reader.reportIds();
                return;
            }
            ImportedTransaction found = json.has("tx") ? null : JsonImporter.read(json, importer.defaults().chain());
            if (found != null) {
                add(found, firstLine);
                return;
            }
        } catch (ImportException | IOException _) {
            // It may still have a list. If not, the fault is met again below.
        }
        try (JsonParser parser = Json.parser(text.toArray())) {
            readLists(parser);
            if (foundList && parser.nextToken() != null) {
                entries.add(firstLine, importer.fault("more text follows the JSON value"));
            }
        } catch (ImportException | IOException e) {
            if (foundList) {
                reportDamage(e);
            }
        }
        if (!foundList) {
            entries.add(firstLine, text.length(), () -> importer.json(text));
        }
    }

    /**
     * Reads a value of any size that must have a list of transactions. False if it is damaged.
     *
     * @param toEnd whether the stream must end with the value
     */
    boolean stream(InputStream in, boolean toEnd) throws IOException {
        try (JsonParser parser = Json.FACTORY.createParser(in)) {
            readLists(parser);
            if (!foundList) {
                entries.add(firstLine, importer.fault("the JSON has no list of transactions"));
            } else if (toEnd && parser.nextToken() != null) {
                entries.add(firstLine, importer.fault("more text follows the JSON value"));
            }
            return true;
        } catch (ImportException | JsonProcessingException | CharConversionException e) {
            reportDamage(e);
            return false;
        }
    }

    private void reportDamage(Exception e) {
        reportIds();
        String cause = e instanceof JsonProcessingException json
                ? json.getOriginalMessage().split(" \\(| '|:", 2)[0].toLowerCase(Locale.ROOT)
                : e.getMessage();
        long line = e instanceof JsonProcessingException json && json.getLocation() != null
                ? firstLine + json.getLocation().getLineNr() - 1
                : firstLine;
        entries.add(line, importer.fault("the JSON is cut short or damaged, and the rest of it is not read: " + cause));
    }

    private void readLists(JsonParser parser) throws IOException {
        JsonToken first = parser.nextToken();
        if (first == JsonToken.START_ARRAY) {
            readList(parser, "");
        } else if (first == JsonToken.START_OBJECT) {
            readFields(parser, "");
        }
        reportIds();
    }

    private void readFields(JsonParser parser, String prefix) throws IOException {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken value = parser.nextToken();
            boolean isObject = value == JsonToken.START_OBJECT;
            // Blockchair files each answer under its id.
            boolean isAnswer = prefix.equals("data.") && ID_OR_HEIGHT.matcher(name).matches();
            if (value == JsonToken.START_ARRAY && LISTS.contains(name)) {
                readList(parser, prefix + name);
            } else if (isObject && (isAnswer || COINBASES.contains(name))) {
                foundList = true;
                readItem(parser, prefix + name);
            } else if (isObject && WRAPPERS.contains(name)) {
                readFields(parser, prefix + name + ".");
            } else {
                parser.skipChildren();
            }
        }
    }

    private void readList(JsonParser parser, String path) throws IOException {
        foundList = true;
        for (long index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
            readItem(parser, path + "[" + index + "]");
        }
    }

    private void readItem(JsonParser parser, String path) throws IOException {
        long line = firstLine + parser.currentTokenLocation().getLineNr() - 1;
        readItem(JsonValue.read(parser, path), line);
    }

    private void readItem(JsonValue item, long line) {
        try {
            String reasonToSkip = Chains.ALL.stream().map(chain -> chain.importer().reasonToSkip(item))
                    .filter(Objects::nonNull).findFirst().orElse(null);
            if (reasonToSkip != null) {
                entries.warn(line, "skipped " + reasonToSkip);
            } else if (item.isText() && ID.matcher(item.text()).matches()) {
                ids++;
            } else {
                add(JsonImporter.required(item, importer.defaults().chain()), line);
            }
        } catch (ImportException e) {
            entries.add(line, importer.fault(e.getMessage()));
        }
    }

    private void reportIds() {
        if (ids > 0) {
            entries.add(firstLine, importer.fault("the JSON lists only the ids of " + ids
                    + " transactions; ask for the transactions themselves, as getblock does at verbosity 2 or 3"));
        }
        ids = 0;
    }

    private void add(ImportedTransaction found, long line) {
        if (found.spent().isEmpty() && found.assembler() == null) {
            new BinaryReader(importer.onChain(found.chain()), entries, line, NEEDS_CHAIN).read(found.tx());
        } else {
            int size = found.tx().length()
                    + found.spent().stream().mapToInt(spent -> spent.output().length() + spent.data().length()).sum();
            entries.add(line, size, () -> importer.imported(found, NEEDS_CHAIN));
        }
    }
}
