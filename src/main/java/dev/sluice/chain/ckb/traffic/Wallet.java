package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;

/** A lock, and the keys that will sign for it, which may be the wrong ones. */
public interface Wallet {
    CodeId code();

    Bytes args();

    /** The lock field that unlocks this wallet's inputs of the draft. */
    Bytes lockField(Draft draft);

    /** The encoded lock script. */
    default Bytes lock() {
        return Encoding.script(code(), args());
    }
}
