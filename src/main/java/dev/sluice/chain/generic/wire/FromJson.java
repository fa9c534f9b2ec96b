package dev.sluice.chain.generic.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import java.io.IOException;
import java.util.Optional;

/**
 * Converts the JSON form to the wire encoding. Each method first consumes the whole object at the parser's position. On
 * bad input it then throws {@link IllegalArgumentException}, naming the field with {@code path} as a prefix.
 */
public final class FromJson {
    /** Limits memory: a JSON tree takes many times the size of its text. */
    private static final int MOST_TOKENS = 500_000;
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY);

    private FromJson() {}

    public static Bytes transaction(JsonParser parser, String path) throws IOException {
        ReadableValue tx = tree(parser, path);
        tx.allowOnly("version", "network", "inputs", "outputs");
        if (tx.field("version").integerOr(Transaction.VERSION) != Transaction.VERSION) {
            throw tx.field("version").expected(String.valueOf(Transaction.VERSION));
        }
        ReadableValue network = tx.field("network");
        return Encoder.encode(new Transaction(network.isAbsent() ? Submission.MAINNET : name(network),
                tx.field("inputs").list(FromJson::input), tx.field("outputs").list(FromJson::output)));
    }

    public static Bytes output(JsonParser parser, String path) throws IOException {
        return Encoder.encode(output(tree(parser, path)));
    }

    private static ReadableValue tree(JsonParser parser, String path) throws IOException {
        JsonNode node = MAPPER.readTree(new JsonParserDelegate(parser) {
            private int tokens;

            @Override
            public JsonToken nextToken() throws IOException {
                if (++tokens > MOST_TOKENS) {
                    throw new StreamConstraintsException(path + " has more than " + MOST_TOKENS + " tokens");
                }
                return super.nextToken();
            }
        });
        return new ReadableValue(node, path);
    }

    private static Input input(ReadableValue input) {
        input.allowOnly("txId", "index", "arguments", "set", "signatures");
        ReadableValue set = input.field("set");
        return new Input(input.field("txId").hash(), input.field("index").integerOr(0),
                input.field("arguments").list(ReadableValue::hex), set.isAbsent() ? null : choice(set),
                input.field("signatures").list(FromJson::slot));
    }

    private static Input.SetChoice choice(ReadableValue set) {
        set.allowOnly("position", "shown");
        ReadableValue shown = set.field("shown");
        return new Input.SetChoice(set.field("position").integerOr(0), shown.isAbsent() ? null : keySet(shown));
    }

    private static Optional<Input.Signature> slot(ReadableValue slot) {
        if (slot.isAbsent()) {
            return Optional.empty();
        }
        slot.allowOnly("key", "bytes");
        return Optional.of(new Input.Signature(key(slot.field("key")), slot.field("bytes").hex()));
    }

    private static Output output(ReadableValue output) {
        output.allowOnly("value", "lock");
        return new Output(output.field("value").number(Long.MAX_VALUE), lock(output.field("lock")));
    }

    private static LockTerms lock(ReadableValue lock) {
        String kind = lock.node().isObject() && lock.node().size() == 1 ? lock.node().fieldNames().next() : "";
        ReadableValue terms = lock.field(kind);
        return switch (kind) {
            case "checkSig" -> {
                terms.allowOnly("key", "index");
                yield new LockTerms.CheckSig(key(terms.field("key")), terms.field("index").integerOr(0));
            }
            case "checkMultiSig" -> {
                terms.allowOnly("threshold", "keys", "indices");
                yield new LockTerms.CheckMultiSig(terms.field("threshold").integer(),
                        terms.field("keys").list(FromJson::key), terms.field("indices").list(ReadableValue::integer));
            }
            case "keySet" -> keySet(terms);
            case "keyGroup" -> {
                terms.allowOnly("name", "sets");
                yield new LockTerms.KeyGroup(name(terms.field("name")), terms.field("sets").list(FromJson::storedSet));
            }
            default -> throw lock.expected("an object with one field: checkSig, checkMultiSig, keySet or keyGroup");
        };
    }

    private static LockTerms.StoredSet storedSet(ReadableValue set) {
        return set.node().isTextual() ? new LockTerms.SetHash(set.hash()) : keySet(set);
    }

    private static LockTerms.KeySet keySet(ReadableValue set) {
        set.allowOnly("required", "threshold", "keys", "exact");
        return new LockTerms.KeySet(set.field("required").integerOr(0), set.field("threshold").integer(),
                set.field("keys").list(FromJson::key), set.field("exact").flagOr(true));
    }

    private static PublicKey key(ReadableValue key) {
        return key.text("a scheme, a colon and hex, such as Ed25519:3b6a…", text -> {
            int colon = text.indexOf(':');
            return new PublicKey(PublicKey.schemeNamed(text.substring(0, Math.max(colon, 0))),
                    Bytes.fromHex(text.substring(colon + 1)));
        });
    }

    private static String name(ReadableValue name) {
        return name.text(Names.RULE, Names::checked);
    }
}
