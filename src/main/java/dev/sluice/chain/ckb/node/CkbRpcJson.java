package dev.sluice.chain.ckb.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.ckb.importer.CkbJson;
import dev.sluice.core.Bytes;
import dev.sluice.json.ImportException;
import dev.sluice.json.JsonValue;
import java.io.IOException;

/** Reads a transaction as CKB's JSON-RPC carries it. */
public final class CkbRpcJson {
    private CkbRpcJson() {}

    /** Takes molecule hex, or the JSON of a transaction. Throws {@link IllegalArgumentException} for anything else. */
    public static Bytes encode(JsonNode tx) {
        if (tx.isTextual()) {
            return Bytes.fromHex(tx.asText());
        }
        try {
            return CkbJson.transaction(JsonValue.parse(Bytes.wrap(tx.toString().getBytes(UTF_8)))).tx();
        } catch (IOException | ImportException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
