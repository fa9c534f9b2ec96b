package dev.sluice.chain.accumulate.importer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.accumulate.wire.Decoder;
import dev.sluice.chain.accumulate.wire.Encoder;
import dev.sluice.core.Bytes;
import dev.sluice.json.JsonValue;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;

/** Turns an envelope's JSON into its binary encoding. Every field is hashed, so an unknown one is refused by name. */
final class EnvelopeJson {
    /** Bytes after the known fields, which a node keeps and hashes. */
    private static final String TAIL = "$epilogue";
    private static final String FACTOM_ENTRY = "entry factom";
    private static final List<String> VOTES = List.of("accept", "reject", "abstain", "suggest");
    private static final int NO_FIELDS = 0x80;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private EnvelopeJson() {}

    static Bytes encode(JsonValue envelope) {
        return record(envelope, "envelope");
    }

    /** A node takes a single item in place of a list. */
    static List<JsonValue> items(JsonValue list) {
        return list.isList() ? list.list() : List.of(list);
    }

    private static Bytes record(JsonValue json, String type) {
        var writer = new EnvelopeJson();
        List<JsonLayouts.Field> fields = JsonLayouts.fieldsOf(type);
        if (fields == null) {
            // A token proof's body has only one variant, so its type may be left out.
            String variant = JsonLayouts.variantName(type,
                    !json.has("type") && json.has("symbol") ? "createToken" : json.get("type").text());
            writer.uint(1, code(json.get("type"), variant));
            if (variant.equals(FACTOM_ENTRY)) {
                writer.sized(2, factomEntry(json));
            }
            // For a variant with no known fields, the code alone makes the verdict UNSUPPORTED_LOCK.
            fields = JsonLayouts.fieldsOf(variant);
        }
        if (fields != null) {
            writer.writeFields(json, fields);
        }
        return Bytes.wrap(writer.out.toByteArray());
    }

    private static int code(JsonValue type, String variant) {
        Integer code = JsonLayouts.codeOf(variant);
        if (code == null) {
            throw type.fault("names a type that Sluice does not read from JSON; give the envelope in binary or hex");
        }
        return code;
    }

    private void writeFields(JsonValue json, List<JsonLayouts.Field> fields) {
        json.fields().forEach((name, value) -> {
            if (!value.isNull() && !name.equalsIgnoreCase("type") && !name.equals(TAIL)
                    && fields.stream().noneMatch(field -> field.name().equalsIgnoreCase(name.replace("_", "")))) {
                throw value.fault("is a field that Sluice does not know; give the envelope in binary or hex");
            }
        });
        for (JsonLayouts.Field field : fields) {
            if (json.has(field.name())) {
                JsonValue value = json.get(field.name());
                (field.repeats() ? items(value) : List.of(value)).forEach(item -> write(field, item));
            }
        }
        if (out.size() == 0) {
            out.write(NO_FIELDS);
        }
        if (json.has(TAIL)) {
            json.get(TAIL).hex().writeTo(out::write);
        }
    }

    /** Zero values may be written, as hashes are taken over the canonical encoding, which leaves them out. */
    private void write(JsonLayouts.Field field, JsonValue value) {
        int number = field.number();
        switch (field.type()) {
            case "uint" -> uint(number, value.unsigned(64));
            case "int" -> uint(number, value.unsigned(63) << 1);
            case "bool" -> uint(number, choice(value, List.of("false", "true")));
            case "vote" -> uint(number, choice(value, VOTES));
            case "bodyType" -> uint(number, code(value, JsonLayouts.variantName("body", value.text())));
            case "time" -> uint(number, zigzagSeconds(value));
            case "hash" -> {
                uvarint(number);
                value.hash().writeTo(out::write);
            }
            // Go writes an empty item of a list as null.
            case "bytes" -> sized(number, value.isNull() ? Bytes.EMPTY : value.hex());
            case "text" -> sized(number, Bytes.wrap(value.exactText().getBytes(UTF_8)));
            case "big" -> sized(number, big(value));
            case "rawJson" -> throw value.fault("is hashed with its exact spacing; give the envelope in binary or hex");
            default -> sized(number, record(value, field.type()));
        }
    }

    private static int choice(JsonValue value, List<String> names) {
        int index = names.indexOf(value.text().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw value.mustBe("one of " + String.join(", ", names));
        }
        return index;
    }

    private static long zigzagSeconds(JsonValue value) {
        try {
            long seconds = OffsetDateTime.parse(value.text()).toEpochSecond();
            return seconds << 1 ^ seconds >> 63;
        } catch (DateTimeParseException _) {
            throw value.mustBe("a time such as 2026-01-31T12:00:00Z");
        }
    }

    private static Bytes big(JsonValue value) {
        if (!value.text().matches("\\d{1,1000}")) {
            throw value.mustBe("a whole number, zero or more");
        }
        return Decoder.withoutLeadingZeros(Bytes.wrap(new BigInteger(value.text()).toByteArray()));
    }

    /** Factom's own encoding: a version, the chain id, the external ids behind their sizes, and the content. */
    private static Bytes factomEntry(JsonValue json) {
        var ids = new ByteArrayOutputStream();
        for (JsonValue id : json.has("extIds") ? items(json.get("extIds")) : List.<JsonValue>of()) {
            withShortSize(ids, id.isNull() ? Bytes.EMPTY : id.hex(), id);
        }
        var entry = new ByteArrayOutputStream();
        entry.write(0);
        json.get("accountId").hash().writeTo(entry::write);
        withShortSize(entry, Bytes.wrap(ids.toByteArray()), json.get("extIds"));
        (json.has("data") ? json.get("data").hex() : Bytes.EMPTY).writeTo(entry::write);
        return Bytes.wrap(entry.toByteArray());
    }

    private static void withShortSize(ByteArrayOutputStream target, Bytes bytes, JsonValue origin) {
        if (bytes.length() > 0xffff) {
            throw origin.mustBe("at most 65535 bytes");
        }
        target.write(bytes.length() >> Byte.SIZE);
        target.write(bytes.length());
        bytes.writeTo(target::write);
    }

    private void uint(int number, long value) {
        uvarint(number);
        uvarint(value);
    }

    private void sized(int number, Bytes value) {
        uint(number, value.length());
        value.writeTo(out::write);
    }

    private void uvarint(long value) {
        Encoder.uvarintOf(value).writeTo(out::write);
    }
}
