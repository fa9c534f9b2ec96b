package dev.sluice.chain.generic.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.core.Bytes;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A value in the JSON form. Every {@link IllegalArgumentException} that it throws starts with its path. */
public record ReadableValue(JsonNode node, String path) {
    ReadableValue field(String name) {
        return new ReadableValue(node.path(name), path + "." + name);
    }

    boolean isAbsent() {
        return node.isMissingNode() || node.isNull();
    }

    /** Rejects unknown fields, since ignoring a misspelt one would change what is signed. */
    void allowOnly(String... names) {
        List<String> known = List.of(names);
        if (!node.isObject() || !node.properties().stream().allMatch(field -> known.contains(field.getKey()))) {
            throw expected("an object with no other fields than " + String.join(", ", known));
        }
    }

    /** An absent list is empty. */
    <T> List<T> list(Function<ReadableValue, T> item) {
        if (!node.isArray() && !isAbsent()) {
            throw expected("a list");
        }
        return IntStream.range(0, node.size())
                .mapToObj(i -> item.apply(new ReadableValue(node.path(i), path + "[" + i + "]")))
                .toList();
    }

    /** Also takes a string, for languages whose numbers have fewer than 64 bits. */
    long number(long most) {
        String digits = node.isIntegralNumber() || node.isTextual() ? node.asText() : "";
        if (!digits.matches("\\d{1,19}") || Long.compareUnsigned(Long.parseUnsignedLong(digits), most) > 0) {
            throw expected("a whole number from 0 to " + most);
        }
        return Long.parseLong(digits);
    }

    int integer() {
        return (int) number(Integer.MAX_VALUE);
    }

    int integerOr(int fallback) {
        return isAbsent() ? fallback : integer();
    }

    boolean flagOr(boolean fallback) {
        if (!node.isBoolean() && !isAbsent()) {
            throw expected("true or false");
        }
        return isAbsent() ? fallback : node.booleanValue();
    }

    Bytes hex() {
        return text("a string of hex", Bytes::fromHex);
    }

    Bytes hash() {
        Bytes hash = hex();
        if (hash.length() != Digests.BYTES) {
            throw expected("32 bytes, not " + hash.length());
        }
        return hash;
    }

    <T> T text(String expectation, Function<String, T> parser) {
        if (!node.isTextual()) {
            throw expected(expectation);
        }
        try {
            return parser.apply(node.textValue());
        } catch (IllegalArgumentException _) {
            throw expected(expectation);
        }
    }

    IllegalArgumentException expected(String expectation) {
        return new IllegalArgumentException("'" + path + "' must be " + expectation);
    }
}
