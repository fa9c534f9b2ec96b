package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A secp256k1 multisig.
 *
 * @param since the lock's time bound, or null for none
 */
public record MultisigWallet(CodeId code, List<Secp256k1Key> keys, Signing signing, @Nullable Long since)
        implements
            Wallet {
    @Override
    public Bytes args() {
        return Encoding.join(CkbHash.blake160(config()), since == null ? Bytes.EMPTY : Encoding.u64(since));
    }

    @Override
    public Bytes lockField(Draft draft) {
        Bytes blank = Encoding.zeros(signing.signers().size() * Secp256k1Key.SIGNATURE_BYTES);
        Bytes message = draft.sighashMessage(lock(), Encoding.join(config(), blank));
        return Encoding.join(config(),
                Encoding.join(signing.signers().stream().map(signer -> keys.get(signer).sign(message)).toList()));
    }

    private Bytes config() {
        return Encoding.join(Encoding.octets(0, signing.required(), signing.threshold(), keys.size()),
                Encoding.join(keys.stream().map(key -> CkbHash.blake160(key.publicKey())).toList()));
    }
}
