package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.chain.bitcoin.interpreter.Taproot;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.chain.common.traffic.SchnorrKey;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** A taproot output with one leaf, an M-of-N script. */
final class TapscriptWallet implements Wallet {
    private final List<SchnorrKey> keys;
    private final Signing signing;
    private final Bytes script;
    private final byte[] leafHash;
    private final Bytes controlBlock;
    private final Bytes lock;

    TapscriptWallet(SchnorrKey internalKey, List<SchnorrKey> keys, Signing signing) {
        this.keys = keys;
        this.signing = signing;
        this.script = Scripts.tapscriptMultisig(signing.threshold(), keys.stream().map(SchnorrKey::publicKey).toList());
        this.leafHash = Taproot.leafHash(Taproot.TAPSCRIPT_LEAF, script);
        SchnorrKey outputKey = KeyPathWallet.outputKey(internalKey, leafHash);
        this.controlBlock = new WireWriter().uint8(Taproot.TAPSCRIPT_LEAF + (outputKey.hasOddY() ? 1 : 0))
                .bytes(internalKey.publicKey())
                .toBytes();
        this.lock = Scripts.witnessProgram(1, outputKey.publicKey());
    }

    @Override
    public Bytes lock() {
        return lock;
    }

    /** Signatures fill the signers' slots in order, so a duplicate or misordered one is in another key's slot. */
    @Override
    public Input unlock(Input input, Signer signer) {
        Bytes digest = signer.taprootDigest(leafHash);
        List<Integer> places = signing.signers().stream().sorted().toList();
        List<Bytes> slots = new ArrayList<>(Collections.nCopies(keys.size(), Bytes.EMPTY));
        int slot = -1;
        for (int i = 0; i < places.size(); i++) {
            slot = Math.max(slot + 1, places.get(i));
            slots.set(slot, keys.get(signing.signers().get(i)).sign(digest));
        }
        return input.withWitness(Stream.concat(slots.reversed().stream(), Stream.of(script, controlBlock)).toList());
    }
}
