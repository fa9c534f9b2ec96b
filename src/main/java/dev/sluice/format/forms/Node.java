package dev.sluice.format.forms;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.core.Bytes;
import dev.sluice.format.Hex;
import dev.sluice.format.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A JSON value that knows its path, for errors. Names match in snake and camel case alike, numbers keep their digits,
 * and a field that is absent reads as null.
 */
final class Node {
    private static final int MOST_VALUES = 500_000;
    private static final int SATOSHI_DIGITS = 8;
    private static final int LONGEST_NUMBER = 40;

    private record Fields(Map<String, Object> byName) {}

    private enum Special {
        NULL, GIVEN_TWICE
    }

    private final String path;
    private final Object value;

    private Node(String path, Object value) {
        this.path = path;
        this.value = value;
    }

    static Node parse(Bytes text) throws IOException {
        try (JsonParser parser = Json.parser(text.toArray())) {
            parser.nextToken();
            var root = new Node("", read(parser, new AtomicInteger()));
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more text follows");
            }
            return root;
        }
    }

    private static Object read(JsonParser parser, AtomicInteger values) throws IOException {
        if (values.incrementAndGet() > MOST_VALUES) {
            throw new FormException("the JSON has more than " + MOST_VALUES + " values");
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

    /** Whether a field has just this name, even if it is null. */
    boolean names(String name) {
        return value instanceof Fields fields && fields.byName().containsKey(name);
    }

    boolean has(String name) {
        return value instanceof Fields && !get(name).isNull();
    }

    Node get(String name) {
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
        var child = new Node(path.isEmpty() ? name : path + "." + name, found == null ? Special.NULL : found);
        if (found == Special.GIVEN_TWICE) {
            throw child.fault("is given twice");
        }
        return child;
    }

    boolean isNull() {
        return value == Special.NULL;
    }

    boolean isText() {
        return value instanceof String;
    }

    boolean isList() {
        return value instanceof List;
    }

    List<Node> list() {
        if (!(value instanceof List<?> items)) {
            throw mustBe("a list");
        }
        return IntStream.range(0, items.size()).mapToObj(i -> new Node(path + "[" + i + "]", items.get(i))).toList();
    }

    <T> List<T> each(Function<Node, T> reader) {
        return list().stream().map(reader).toList();
    }

    String text() {
        if (!(value instanceof String text)) {
            throw mustBe("a string");
        }
        return text.strip();
    }

    Bytes hex() {
        return decoded(Hex::decode);
    }

    Bytes hash() {
        Bytes hash = hex();
        if (hash.length() != 32) {
            throw mustBe("a hash of 32 bytes");
        }
        return hash;
    }

    Bytes base64() {
        return decoded(Digits::base64);
    }

    Bytes hexOrBase64() {
        return decoded(Digits::decode);
    }

    /** In decimal, which some tools end with {@code .0}, or in hex after {@code 0x}. */
    long unsigned(int bits) {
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
    int int32() {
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
    long coins() {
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

    FormException mustBe(String expected) {
        return fault(isNull() ? "is missing" : "must be " + expected);
    }

    FormException fault(String problem) {
        return new FormException((path.isEmpty() ? "the value " : "'" + path + "' ") + problem);
    }

    private Bytes decoded(Function<String, Bytes> decoder) {
        try {
            return decoder.apply(text());
        } catch (IllegalArgumentException e) {
            throw fault(String.valueOf(e.getMessage()));
        }
    }
}
