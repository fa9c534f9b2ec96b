package dev.sluice.json;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.core.Bytes;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A JSON value that knows its path, for errors. Names match in snake and camel case alike, numbers keep their digits,
 * and a field that is absent reads as null.
 */
public final class JsonValue {
    private static final int MOST_VALUES = 500_000;
    private static final int SATOSHI_DIGITS = 8;
    private static final int LONGEST_NUMBER = 40;

    private record Fields(Map<String, Object> byName) {}

    private enum Special {
        NULL, GIVEN_TWICE
    }

    private final String path;
    private final Object value;

    private JsonValue(String path, Object value) {
        this.path = path;
        this.value = value;
    }

    public static JsonValue parse(Bytes text) throws IOException {
        try (JsonParser parser = Json.parser(text.toArray())) {
            parser.nextToken();
            var root = new JsonValue("", read(parser, new AtomicInteger()));
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more text follows");
            }
            return root;
        }
    }

    /** Reads the value that the parser is at. {@code path} names it in errors. */
    public static JsonValue read(JsonParser parser, String path) throws IOException {
        return new JsonValue(path, read(parser, new AtomicInteger()));
    }

    private static Object read(JsonParser parser, AtomicInteger values) throws IOException {
        if (values.incrementAndGet() > MOST_VALUES) {
            throw new ImportException("the JSON has more than " + MOST_VALUES + " values");
        }
        if (parser.isExpectedStartObjectToken()) {
            Map<String, Object> fields = new HashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                fields.merge(name, read(parser, values), (_, _) -> Special.GIVEN_TWICE);
            }
            return new Fields(fields);
        }
        if (parser.isExpectedStartArrayToken()) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser, values));
            }
            return items;
        }
        return parser.currentToken() == null || parser.hasToken(JsonToken.VALUE_NULL) ? Special.NULL : parser.getText();
    }

    /** Whether a field has exactly this name, even if its value is null. */
    public boolean names(String name) {
        return value instanceof Fields fields && fields.byName().containsKey(name);
    }

    public boolean has(String name) {
        return value instanceof Fields && !get(name).isNull();
    }

    public JsonValue get(String name) {
        if (!(value instanceof Fields fields)) {
            throw mustBe("an object");
        }
        String wanted = name.replace("_", "");
        Object found = null;
        for (Map.Entry<String, Object> field : fields.byName().entrySet()) {
            if (field.getKey().replace("_", "").equalsIgnoreCase(wanted)) {
                found = found == null ? field.getValue() : Special.GIVEN_TWICE;
            }
        }
        var child = new JsonValue(path.isEmpty() ? name : path + "." + name, found == null ? Special.NULL : found);
        if (found == Special.GIVEN_TWICE) {
            throw child.fault("is given twice");
        }
        return child;
    }

    public boolean isNull() {
        return value == Special.NULL;
    }

    public boolean isText() {
        return value instanceof String;
    }

    public boolean isObject() {
        return value instanceof Fields;
    }

    /** The fields of an object whose names are data, such as indexes or hashes, sorted by name. */
    public Map<String, JsonValue> fields() {
        if (!(value instanceof Fields fields)) {
            throw mustBe("an object");
        }
        Map<String, JsonValue> children = new TreeMap<>();
        fields.byName().forEach((name, field) -> {
            var child = new JsonValue(path.isEmpty() ? name : path + "." + name, field);
            if (field == Special.GIVEN_TWICE) {
                throw child.fault("is given twice");
            }
            children.put(name, child);
        });
        return children;
    }

    /** Whether the field is there and is not an empty string, which some servers write in place of null. */
    public boolean hasContent(String name) {
        return has(name) && !(get(name).isText() && get(name).text().isEmpty());
    }

    public boolean isList() {
        return value instanceof List;
    }

    public List<JsonValue> list() {
        if (!(value instanceof List<?> items)) {
            throw mustBe("a list");
        }
        return IntStream.range(0, items.size()).mapToObj(i -> new JsonValue(path + "[" + i + "]", items.get(i)))
                .toList();
    }

    public <T> List<T> each(Function<JsonValue, T> reader) {
        return list().stream().map(reader).toList();
    }

    /** Without the spaces around it. */
    public String text() {
        return exactText().strip();
    }

    public String exactText() {
        if (!(value instanceof String text)) {
            throw mustBe("a string");
        }
        return text;
    }

    public Bytes hex() {
        return decoded(Hex::decode);
    }

    public Bytes hash() {
        Bytes hash = hex();
        if (hash.length() != 32) {
            throw mustBe("a hash of 32 bytes");
        }
        return hash;
    }

    public Bytes base64() {
        return decoded(ByteText::base64);
    }

    public Bytes hexOrBase64() {
        return decoded(ByteText::decode);
    }

    /** In decimal, which some tools end with {@code .0}, or in hex after {@code 0x}. */
    public long unsigned(int bits) {
        String text = text().replaceFirst("\\.0$", "");
        boolean isHex = text.regionMatches(true, 0, "0x", 0, 2);
        try {
            long number = isHex ? Long.parseUnsignedLong(text.substring(2), 16) : Long.parseUnsignedLong(text);
            if (Long.SIZE - Long.numberOfLeadingZeros(number) <= bits) {
                return number;
            }
        } catch (NumberFormatException _) {
            throw mustBe("a whole number, zero or more");
        }
        throw mustBe("a number of at most " + bits + " bits");
    }

    /** 32 bits, which some nodes write with a sign and others without. */
    public int int32() {
        if (!text().startsWith("-")) {
            return (int) unsigned(Integer.SIZE);
        }
        try {
            return Integer.parseInt(text());
        } catch (NumberFormatException _) {
            throw mustBe("a whole number of at most 32 bits");
        }
    }

    /** An amount in coins, as satoshis. It never passes through a double, in which 0.29 is a satoshi short. */
    public long coins() {
        String text = text();
        if (text.length() > LONGEST_NUMBER || !text.matches("\\d+(\\.\\d+)?([eE][-+]?\\d{1,2})?")) {
            throw mustBe("an amount in coins, such as 0.29");
        }
        try {
            return new BigDecimal(text).movePointRight(SATOSHI_DIGITS).longValueExact();
        } catch (ArithmeticException _) {
            throw fault("is " + text + ", which is no whole number of satoshis within 63 bits");
        }
    }

    public ImportException mustBe(String expected) {
        return fault(isNull() ? "is missing" : "must be " + expected);
    }

    public ImportException fault(String problem) {
        return new ImportException((path.isEmpty() ? "the value " : "'" + path + "' ") + problem);
    }

    private Bytes decoded(Function<String, Bytes> decoder) {
        try {
            return decoder.apply(text());
        } catch (IllegalArgumentException e) {
            throw fault(String.valueOf(e.getMessage()));
        }
    }
}
