package dev.sluice.traffic.ckb;

import dev.sluice.chain.ckb.CodeId;
import dev.sluice.chain.ckb.Encoding;
import dev.sluice.core.Bytes;
/** A lock, and the keys that will sign for it, whether or not those are the right ones. */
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
