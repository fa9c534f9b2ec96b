package dev.sluice.chain.oasis.importer;

import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.chain.oasis.cbor.CborWriter;
import dev.sluice.chain.oasis.rules.ParaTime;
import dev.sluice.chain.oasis.rules.Signature;
import dev.sluice.chain.oasis.rules.Signed;
import dev.sluice.core.Bytes;
import dev.sluice.json.JsonValue;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.spi.Importer;
import dev.sluice.spi.RejectedException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a signed transaction as the Oasis command line writes it, for the consensus layer or a ParaTime. */
public final class OasisImporter implements Importer {
    private static final Bytes CBOR_NULL = Bytes.fromHex("f6");

    @Override
    public @Nullable ImportedTransaction fromJson(JsonValue json, @Nullable String givenChain) {
        if (json.has("body") && json.has("auth_proofs")) {
            return ImportedTransaction.bare(Oasis.NAME, paraTime(json));
        }
        if (!json.has("untrusted_raw_value")) {
            return null;
        }
        JsonValue signature = json.get("signature");
        return ImportedTransaction.bare(Oasis.NAME, new Signed(json.get("untrusted_raw_value").base64(),
                new Signature(signature.get("public_key").base64(), signature.get("signature").base64())).canonical());
    }

    @Override
    public int lengthOfFirst(Bytes bytes) {
        try {
            if (!ParaTime.isTransaction(bytes)) {
                var _ = Signed.envelope(bytes);
            }
            int length = new CborReader(bytes, "the envelope").item().length();
            // An empty map or a null also decodes as an envelope, but is more likely a stray byte.
            return length > 1 ? length : 0;
        } catch (RejectedException _) {
            return 0;
        }
    }

    private static Bytes paraTime(JsonValue json) {
        List<JsonValue> proofs = json.get("auth_proofs").list();
        CborWriter out = new CborWriter().array(2).bytes(json.get("body").base64()).array(proofs.size());
        for (JsonValue proof : proofs) {
            if (proof.has("signature")) {
                out.map(1).text("signature").bytes(proof.get("signature").base64());
            } else if (proof.has("multisig")) {
                List<JsonValue> slots = proof.get("multisig").list();
                out.map(1).text("multisig").array(slots.size());
                slots.forEach(slot -> out
                        .encoded(slot.isNull() ? CBOR_NULL : new CborWriter().bytes(slot.base64()).toBytes()));
            } else if (proof.has("module")) {
                out.map(1).text("module").text(proof.get("module").text());
            } else {
                out.map(0);
            }
        }
        return out.toBytes();
    }
}
