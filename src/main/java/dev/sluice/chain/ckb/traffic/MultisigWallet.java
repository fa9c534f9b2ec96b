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
        return signed(draft.sighashMessage(lock(), placeholder()));
    }

    /** Cosigners sign for the threshold's number of slots, however many signatures are then put in. */
    public Bytes placeholder() {
        return Encoding.join(config(), Encoding.zeros(signing.threshold() * Secp256k1Key.SIGNATURE_BYTES));
    }

    /** The configuration, and each signer's signature of the message. */
    public Bytes signed(Bytes message) {
        return Encoding.join(config(),
                Encoding.join(signing.signers().stream().map(signer -> keys.get(signer).sign(message)).toList()));
    }

    private Bytes config() {
        return Encoding.join(Encoding.octets(0, signing.required(), signing.threshold(), keys.size()),
                Encoding.join(keys.stream().map(key -> CkbHash.blake160(key.publicKey())).toList()));
    }
}
