package dev.sluice.traffic.ckb;

import dev.sluice.chain.ckb.CkbHash;
import dev.sluice.chain.ckb.CodeId;
import dev.sluice.chain.ckb.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.traffic.keys.Secp256k1Key;
/** One secp256k1 key. */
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
