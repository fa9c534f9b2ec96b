package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.rules.QuantumEntry;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.signing.SlhDsaKey;
import java.util.ArrayList;
import java.util.List;

/** SLH-DSA keys under the quantum-resistant lock. */
public record QuantumWallet(CodeId code, List<SlhDsaKey> keys, Signing signing) implements Wallet {
    @Override
    public Bytes args() {
        return CkbHash.forQuantumConfig().add(field(List.of(), Bytes.EMPTY)).finish();
    }

    @Override
    public Bytes lockField(Draft draft) {
        return field(signing.signers(), draft.quantumMessage(lock()));
    }

    /** With no signers, this is the configuration that the args commit to. */
    private Bytes field(List<Integer> signers, Bytes message) {
        List<Bytes> parts = new ArrayList<>();
        parts.add(Encoding.octets(0x80, signing.required(), signing.threshold(), keys.size()));
        for (int i = 0; i < keys.size(); i++) {
            SlhDsaKey key = keys.get(i);
            boolean signs = signers.contains(i);
            parts.add(Encoding.octets(QuantumEntry.unsignedFlag(key.set()) + (signs ? 1 : 0)));
            parts.add(key.publicKey());
            parts.add(signs ? key.sign(message) : Bytes.EMPTY);
        }
        return Encoding.join(parts);
    }
}
