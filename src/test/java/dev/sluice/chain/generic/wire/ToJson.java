package dev.sluice.chain.generic.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.core.Bytes;
import java.util.List;
import java.util.function.Function;

/** Writes the readable form, on one line. */
public final class ToJson {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    /** Above this, a reader that holds numbers as doubles would round. */
    private static final long LARGEST_BARE_NUMBER = 1L << 53;

    private ToJson() {}

    public static String of(Transaction tx) {
        ObjectNode json = JSON.objectNode().put("version", Transaction.VERSION).put("network", tx.network());
        json.set("inputs", list(tx.inputs(), ToJson::input));
        json.set("outputs", list(tx.outputs(), ToJson::output));
        return json.toString();
    }

    public static String of(Output output) {
        return output(output).toString();
    }

    private static JsonNode input(Input input) {
        ObjectNode json = JSON.objectNode().put("txId", input.txId().toHex()).put("index", input.index());
        json.set("arguments", list(input.arguments(), ToJson::hex));
        Input.SetChoice choice = input.set();
        if (choice != null) {
            ObjectNode set = json.putObject("set").put("position", choice.position());
            if (choice.shown() != null) {
                set.set("shown", keySet(choice.shown()));
            }
        }
        json.set("signatures", list(input.signatures(), slot -> slot.map(ToJson::signature).orElse(JSON.nullNode())));
        return json;
    }

    private static JsonNode signature(Input.Signature signature) {
        return JSON.objectNode().put("key", key(signature.key())).put("bytes", signature.bytes().toHex());
    }

    private static JsonNode output(Output output) {
        ObjectNode json = JSON.objectNode();
        long value = output.value();
        json.set("value", value > LARGEST_BARE_NUMBER ? JSON.textNode(String.valueOf(value)) : JSON.numberNode(value));
        ObjectNode lock = json.putObject("lock");
        switch (output.lock()) {
            case LockTerms.CheckSig one ->
                lock.putObject("checkSig").put("key", key(one.key())).put("index", one.index());
            case LockTerms.CheckMultiSig many -> {
                ObjectNode terms = lock.putObject("checkMultiSig").put("threshold", many.threshold());
                terms.set("keys", keys(many.keys()));
                terms.set("indices", list(many.indices(), JSON::numberNode));
            }
            case LockTerms.KeySet set -> lock.set("keySet", keySet(set));
            case LockTerms.KeyGroup group -> lock.putObject("keyGroup").put("name", group.name()).set("sets",
                    list(group.sets(), each -> each instanceof LockTerms.KeySet set ? keySet(set) : hex(each.hash())));
        }
        return json;
    }

    private static JsonNode keySet(LockTerms.KeySet set) {
        ObjectNode json = JSON.objectNode().put("required", set.required()).put("threshold", set.threshold());
        json.set("keys", keys(set.keys()));
        return json.put("exact", set.exact());
    }

    private static JsonNode keys(List<PublicKey> keys) {
        return list(keys, key -> JSON.textNode(key(key)));
    }

    private static String key(PublicKey key) {
        return key.scheme().label() + ":" + key.bytes().toHex();
    }

    private static JsonNode hex(Bytes bytes) {
        return JSON.textNode(bytes.toHex());
    }

    private static <T> ArrayNode list(List<T> items, Function<T, JsonNode> item) {
        return JSON.arrayNode().addAll(items.stream().map(item).toList());
    }
}
