package dev.sluice.node;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.ckb.wire.CkbJsonWriter;
import dev.sluice.core.Bytes;
import dev.sluice.json.Json;
import java.util.List;
import java.util.Set;

/** The nodes that take a transaction through a JSON-RPC call, and the error codes with which they judge one. */
enum JsonRpc implements Protocol {
    BITCOIN("sendrawtransaction", -27, Set.of(-22, -25, -26)),
    BSV("sendrawtransaction", -27, Set.of(-22, -25, -26)),
    CKB("send_transaction", -1107,
            Set.of(-32602, -301, -302, -1102, -1104, -1105, -1106, -1108, -1109, -1110, -1111, -1112));

    private final String method;
    private final int alreadyKnown;
    @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
    private final Set<Integer> refusals;

    JsonRpc(String method, int alreadyKnown, Set<Integer> refusals) {
        this.method = method;
        this.alreadyKnown = alreadyKnown;
        this.refusals = refusals;
    }

    @Override
    public Request request(Bytes tx) {
        return new Request("", "application/json", Bytes.wrap(Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("jsonrpc", "2.0");
            json.writeNumberField("id", 1);
            json.writeStringField("method", method);
            json.writeArrayFieldStart("params");
            switch (this) {
                case BITCOIN -> json.writeString(tx.toHex());
                // A node knows neither Extended Format nor BEEF.
                case BSV -> json.writeString(Envelopes.unpack(tx, List.of()).tx().encode().toHex());
                case CKB -> {
                    CkbJsonWriter.write(json, tx);
                    json.writeString("passthrough");
                }
            }
            json.writeEndArray();
            json.writeEndObject();
        })));
    }

    /** The body decides: older nodes send their errors with HTTP 500. */
    @Override
    public Reply reply(int status, byte[] body) {
        JsonNode answer = Protocol.json(body);
        if (Protocol.isTxId(answer.path("result"))) {
            return new Reply.Taken(false);
        }
        JsonNode error = answer.path("error");
        if (!error.path("code").isInt()) {
            return Protocol.unexpected(status);
        }
        int code = error.path("code").asInt();
        String message = error.path("message").asText();
        if (code == alreadyKnown || message.contains("txn-already-")) {
            return new Reply.Taken(true);
        }
        return refusals.contains(code)
                ? new Reply.Refused(String.valueOf(code), message)
                : new Reply.Unavailable("it answers " + code + ", " + message);
    }
}
