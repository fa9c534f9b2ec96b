package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;

/** One secp256k1 key, under the default lock or anyone-can-pay. */
public record SighashWallet(CodeId code, Secp256k1Key key) implements Wallet {
    @Override
    public Bytes args() {
        return CkbHash.blake160(key.publicKey());
    }

    @Override
    public Bytes lockField(Draft draft) {
        return key.sign(draft.sighashMessage(lock(), Encoding.zeros(Secp256k1Key.SIGNATURE_BYTES)));
    }
}
