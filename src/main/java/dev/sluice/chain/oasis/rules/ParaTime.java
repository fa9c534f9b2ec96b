package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.core.Bytes;
import dev.sluice.spi.RejectedException;
import java.util.List;

/**
 * Recognises oasis-sdk's {@code UnverifiedTransaction}: an array of a body and its proofs. Its signatures cover a
 * runtime id that it does not carry, so they can't be verified here.
 */
public final class ParaTime {
    private static final int ARRAY_OF_TWO = 0x82;
    private static final List<String> PROOF_KINDS = List.of("signature", "multisig", "module");

    private ParaTime() {}

    /** Whether the bytes start with one. */
    public static boolean isTransaction(Bytes tx) {
        if (tx.isEmpty() || tx.at(0) != ARRAY_OF_TWO) {
            return false;
        }
        try {
            var body = new CborReader(tx.slice(1), "the body");
            if (!body.atByteString()) {
                return false;
            }
            new CborReader(tx.slice(1 + body.item().length()), "the proofs").each(proof -> {
                for (var fields = proof.fields(PROOF_KINDS); fields.hasNext();) {
                    var _ = fields.next();
                    var _ = proof.item();
                }
            });
            return true;
        } catch (RejectedException _) {
            return false;
        }
    }
}
