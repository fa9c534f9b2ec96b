package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.core.Bytes;

/** Public keys, as structures hold them. */
final class Keys {
    static final int BYTES = 32;
    /** What a key reads as when it is left out. Being of small order, it can sign nothing. */
    static final Bytes MISSING = Bytes.wrap(new byte[BYTES]);

    private Keys() {}

    static Bytes read(CborReader in) {
        return in.bytes(BYTES);
    }
}
