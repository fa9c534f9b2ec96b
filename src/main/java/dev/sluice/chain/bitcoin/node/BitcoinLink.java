package dev.sluice.chain.bitcoin.node;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.chain.common.JsonRpcLink;
import dev.sluice.core.Bytes;
import java.io.IOException;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A Bitcoin or BSV node's {@code sendrawtransaction}. */
public final class BitcoinLink extends JsonRpcLink {
    private final UnaryOperator<Bytes> plainEncoding;

    public BitcoinLink(UnaryOperator<Bytes> plainEncoding) {
        super("sendrawtransaction", -27, Set.of(-22, -25, -26));
        this.plainEncoding = plainEncoding;
    }

    @Override
    protected void writeParams(JsonGenerator json, Bytes tx) throws IOException {
        json.writeString(plainEncoding.apply(tx).toHex());
    }
}
