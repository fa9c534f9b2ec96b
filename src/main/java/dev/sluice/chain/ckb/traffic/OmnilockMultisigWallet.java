package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.omnilock.OmnilockArgs;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import java.util.List;

/** A secp256k1 multisig under Omnilock. */
public record OmnilockMultisigWallet(CodeId code, List<Secp256k1Key> keys, Signing signing) implements Wallet {
    @Override
    public Bytes args() {
        return Encoding.join(Encoding.octets(OmnilockArgs.AUTH_MULTISIG), multisig().args(), OmnilockWallet.NO_MODE);
    }

    @Override
    public Bytes lockField(Draft draft) {
        Bytes placeholder = Encoding.zeros(OmnilockWallet.field(multisig().placeholder()).length());
        return OmnilockWallet.field(multisig().signed(draft.sighashMessage(lock(), placeholder)));
    }

    private MultisigWallet multisig() {
        return new MultisigWallet(code, keys, signing, null);
    }
}
