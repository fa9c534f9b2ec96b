package dev.sluice.chain.ckb.diagnosis;

import dev.sluice.chain.ckb.rules.MultisigHeader;
import dev.sluice.chain.ckb.rules.QuantumEntry;
import dev.sluice.chain.ckb.rules.ScriptGroup;
import dev.sluice.chain.ckb.rules.WitnessArgs;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.Trials;
import dev.sluice.validation.SignerRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Diagnoses and repairs the quantum-resistant lock. Its message leaves the lock field out, so any signature can go. */
final class QuantumUnlock implements Unlock {
    /** About what one SLH-DSA verification costs, in elliptic-curve verifications. */
    private static final int TRIALS_PER_SIGNATURE = 20;

    private final ScriptGroup group;
    private final WitnessArgs witness;
    private final List<QuantumEntry> entries;
    private final Crypto crypto;
    private final Trials trials;
    private final Bytes message;

    private QuantumUnlock(ScriptGroup group, WitnessArgs witness, List<QuantumEntry> entries, Crypto crypto,
            Trials trials) {
        this.group = group;
        this.witness = witness;
        this.entries = entries;
        this.crypto = crypto;
        this.trials = trials;
        this.message = group.resolved().quantumMessage(witness, group.otherWitnesses());
    }

    static @Nullable Unlock of(ScriptGroup group, WitnessArgs witness, Crypto crypto, Trials trials) {
        Bytes field = witness.lock();
        if (field.length() < MultisigHeader.BYTES || !MultisigHeader.of(field).hasPossibleCounts()) {
            return null;
        }
        List<QuantumEntry> entries = new ArrayList<>();
        Bytes rest = field.slice(MultisigHeader.BYTES);
        try {
            while (entries.size() < MultisigHeader.of(field).keys()) {
                entries.add(QuantumEntry.read(rest, entries.size()));
                rest = rest.slice(entries.getLast().length());
            }
        } catch (RejectedException _) {
            return null;
        }
        return rest.isEmpty() ? new QuantumUnlock(group, witness, entries, crypto, trials) : null;
    }

    @Override
    public Optional<Mistake> diagnose() {
        return entries.stream().filter(entry -> entry.isSigned() && !verifies(entry, message, entry.signature()))
                .findFirst()
                .flatMap(entry -> otherSignerOf(entry) >= 0
                        ? Optional.of(Mistake.WRONG_ENTRY)
                        : Variants.quantumMessages(group, witness, trials)
                                .find(other -> verifies(entry, other, entry.signature())));
    }

    @Override
    public Bytes repair(SignerRules signerRules, Consumer<String> changes) {
        Map<Integer, Bytes> byKey = goodSignatures(changes);
        Set<Integer> chosen = Unlock.choose(MultisigHeader.of(witness.lock()), byKey.keySet(), key -> {
            QuantumEntry entry = entries.get(key);
            return signerRules.checkSigner(Scheme.of(entry.set()), entry.key(), CkbHash.blake160(entry.key())) != null;
        });
        List<Bytes> parts = new ArrayList<>(List.of(witness.lock().slice(0, MultisigHeader.BYTES)));
        for (int key = 0; key < entries.size(); key++) {
            if (!chosen.contains(key) && byKey.remove(key) != null) {
                changes.accept("dropped the surplus signature of key " + key);
            }
            QuantumEntry entry = entries.get(key);
            parts.add(new QuantumEntry(entry.set(), entry.key(), byKey.getOrDefault(key, Bytes.EMPTY)).encode());
        }
        return witness.withLock(Encoding.join(parts));
    }

    /** Each signature that verifies, by the index of the key that made it. */
    private Map<Integer, Bytes> goodSignatures(Consumer<String> changes) {
        Map<Integer, Bytes> byKey = new HashMap<>();
        List<Integer> failed = new ArrayList<>();
        for (int key = 0; key < entries.size(); key++) {
            QuantumEntry entry = entries.get(key);
            if (entry.isSigned() && verifies(entry, message, entry.signature())) {
                byKey.put(key, entry.signature());
            } else if (entry.isSigned()) {
                failed.add(key);
            }
        }
        for (int key : failed) {
            int signer = otherSignerOf(entries.get(key));
            if (signer < 0) {
                changes.accept("dropped the signature beside key " + key + ", which does not verify");
            } else if (byKey.putIfAbsent(signer, entries.get(key).signature()) == null) {
                changes.accept("moved the signature beside key " + key + " to key " + signer + ", which made it");
            } else {
                changes.accept("dropped a duplicate signature of key " + signer);
            }
        }
        return byKey;
    }

    /** The index of another listed key under which the entry's signature verifies, or -1. */
    private int otherSignerOf(QuantumEntry signed) {
        return IntStream.range(0, entries.size()).filter(index -> {
            QuantumEntry other = entries.get(index);
            return other.set() == signed.set() && !other.key().equals(signed.key())
                    && verifies(other, message, signed.signature());
        }).findFirst().orElse(-1);
    }

    private boolean verifies(QuantumEntry key, Bytes someMessage, Bytes signature) {
        trials.charge(TRIALS_PER_SIGNATURE);
        return passes(crypto.slhDsaCheck(key.set(), key.key().toArray(), someMessage.toArray(), signature.toArray()));
    }

    private static <S> boolean passes(SignatureCheck<S> check) {
        return check.verifier().verify(List.of(check.signature()))[0];
    }
}
