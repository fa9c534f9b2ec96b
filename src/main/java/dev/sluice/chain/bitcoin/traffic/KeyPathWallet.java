package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.chain.bitcoin.interpreter.Taproot;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.common.traffic.SchnorrKey;
import dev.sluice.core.Bytes;
import java.util.List;

/** A taproot output with no scripts, as in BIP-86. */
record KeyPathWallet(SchnorrKey outputKey) implements Wallet {
    /** The key of an output whose scripts have this root, which is empty if there are none. */
    static SchnorrKey outputKey(SchnorrKey internalKey, byte[] merkleRoot) {
        return internalKey.tweaked(Bytes.wrap(Taproot.tweak(internalKey.publicKey().toArray(), merkleRoot)));
    }

    @Override
    public Bytes lock() {
        return Scripts.witnessProgram(1, outputKey.publicKey());
    }

    @Override
    public Input unlock(Input input, Signer signer) {
        return input.withWitness(List.of(outputKey.sign(signer.taprootDigest(null))));
    }
}
