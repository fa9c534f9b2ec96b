package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.core.Bytes;
import java.util.List;

/** An Ed25519 signature with its key. It is ordered, so that colliding hashes can't slow a set of them. */
public record Signature(Bytes key, Bytes bytes) implements Comparable<Signature> {
    static final int BYTES = 64;
    static final Signature MISSING = new Signature(Keys.MISSING, Bytes.wrap(new byte[BYTES]));

    private static final List<String> FIELDS = List.of("signature", "public_key");

    static Signature read(CborReader in) {
        Bytes key = MISSING.key;
        Bytes bytes = MISSING.bytes;
        for (var fields = in.fields(FIELDS); fields.hasNext();) {
            if (fields.next().equals("signature")) {
                bytes = in.bytes(BYTES);
            } else {
                key = Keys.read(in);
            }
        }
        return new Signature(key, bytes);
    }

    @Override
    public int compareTo(Signature other) {
        int byKey = key.compareTo(other.key);
        return byKey != 0 ? byKey : bytes.compareTo(other.bytes);
    }
}
