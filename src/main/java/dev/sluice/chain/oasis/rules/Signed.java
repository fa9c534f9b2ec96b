package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.chain.oasis.cbor.CborWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.util.List;

/**
 * An encoded object and its one signature: a transaction's envelope, or the body that registers an entity.
 *
 * @param blob signed as it came, and so never encoded anew
 */
public record Signed(Bytes blob, Signature signature) {
    static final String BLOB = "untrusted_raw_value";

    private static final List<String> FIELDS = List.of("signature", BLOB);

    /** Decodes a submission's {@code tx}. {@link Transaction#decode} takes its blob. */
    public static Signed envelope(Bytes tx) {
        return read(new CborReader(tx, "the envelope"));
    }

    /** An id covers the envelope's bytes as they are, so each encoding has its own. */
    static String idOf(Bytes envelope) {
        return Bytes.wrap(envelope.read(Hashes::sha512x256)).toHex();
    }

    static Signed read(CborReader in) {
        Bytes blob = Bytes.EMPTY;
        Signature signature = Signature.MISSING;
        for (var fields = in.fields(FIELDS); fields.hasNext();) {
            if (fields.next().equals(BLOB)) {
                blob = in.bytes();
            } else {
                signature = Signature.read(in);
            }
        }
        return new Signed(blob, signature);
    }

    public Address signer() {
        return Address.of(signature.key());
    }

    /** The same bytes for every encoding of this blob, key and signature. */
    public Bytes canonical() {
        return new CborWriter().map(2)
                .text("signature").map(2)
                .text("signature").bytes(signature.bytes())
                .text("public_key").bytes(signature.key())
                .text(BLOB).bytes(blob)
                .toBytes();
    }
}
