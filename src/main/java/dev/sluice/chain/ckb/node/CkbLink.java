package dev.sluice.chain.ckb.node;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.chain.ckb.wire.CkbJsonWriter;
import dev.sluice.chain.common.JsonRpcLink;
import dev.sluice.core.Bytes;
import java.io.IOException;
import java.util.Set;

/** A CKB node's {@code send_transaction}. */
public final class CkbLink extends JsonRpcLink {
    public CkbLink() {
        super("send_transaction", -1107,
                Set.of(-32602, -301, -302, -1102, -1104, -1105, -1106, -1108, -1109, -1110, -1111, -1112));
    }

    @Override
    protected void writeParams(JsonGenerator json, Bytes tx) throws IOException {
        CkbJsonWriter.write(json, tx);
        json.writeString("passthrough");
    }
}
