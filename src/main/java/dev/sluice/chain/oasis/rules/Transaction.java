package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.core.Bytes;
import java.util.List;

/**
 * What an envelope's blob holds, except the fee, which is left to the node.
 *
 * @param nonce unsigned
 * @param body one CBOR item
 */
public record Transaction(long nonce, String method, Bytes body) {
    private static final List<String> FIELDS = List.of("fee", "body", "nonce", "method");
    private static final ValueShape FEE = ValueShape.struct("amount", CborReader::quantity, "gas",
            ValueShape.unsigned(Long.SIZE));
    private static final Bytes NULL = Bytes.fromHex("f6");

    public static Transaction decode(Bytes blob) {
        CborReader in = new CborReader(blob, "the signed transaction");
        long nonce = 0;
        String method = "";
        Bytes body = NULL;
        for (var fields = in.fields(FIELDS); fields.hasNext();) {
            switch (fields.next()) {
                case "nonce" -> nonce = in.unsigned(Long.SIZE);
                case "method" -> method = in.text();
                case "body" -> body = in.item();
                default -> FEE.check(in);
            }
        }
        return new Transaction(nonce, method, body);
    }

    CborReader openBody() {
        return new CborReader(body, "the body");
    }
}
