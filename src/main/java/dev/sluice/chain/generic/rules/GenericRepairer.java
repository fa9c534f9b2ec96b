package dev.sluice.chain.generic.rules;

import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Digests;
import dev.sluice.chain.generic.wire.Encoder;
import dev.sluice.chain.generic.wire.Input;
import dev.sluice.chain.generic.wire.Input.Signature;
import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.chain.generic.wire.Output;
import dev.sluice.chain.generic.wire.PublicKey;
import dev.sluice.chain.generic.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.spi.Changes;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.Repairer;
import dev.sluice.spi.Trials;
import dev.sluice.validation.SignerRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Refills the signature slots of each input that fails, from those of its signatures that verify. */
public final class GenericRepairer implements Repairer {
    private final Crypto crypto;
    private final SignerRules signerRules;

    public GenericRepairer(Policy policy, Crypto crypto) {
        this.crypto = crypto;
        this.signerRules = new SignerRules(policy);
    }

    @Override
    public Draft repair(Submission submission, Trials trials) {
        Transaction tx = Decoder.transaction(submission.tx());
        List<Output> spent = TransactionRules.check(tx, submission);
        Bytes id = Digests.id(tx);
        Bytes spentHash = Digests.ofSpent(spent);
        var updates = new KeyGroupUpdates(tx.outputs());
        List<Input> inputs = new ArrayList<>(tx.inputs());
        var changes = new Changes();
        for (int i = 0; i < inputs.size(); i++) {
            Input input = inputs.get(i);
            trials.chargeItems(input.signatures().size());
            LockTerms lock = spent.get(i).lock();
            Bytes message = Digests.message(tx.network(), id, i, spentHash);
            Predicate<Signature> verifies = signature -> SignatureChecks.verifies(crypto, signature, message, trials);
            if (!isWellFormed(i, input, lock, updates)
                    || !input.signatures().stream().flatMap(Optional::stream).allMatch(verifies)) {
                String prefix = "input " + i + ": ";
                inputs.set(i,
                        input.withSignatures(slots(input, lock, verifies, change -> changes.add(prefix + change))));
            }
        }
        return new Draft(Encoder.encode(tx.withInputs(inputs)), changes.toList());
    }

    private boolean isWellFormed(int index, Input input, LockTerms lock, KeyGroupUpdates updates) {
        try {
            new InputValidation(index, input, lock).check(updates, signerRules);
            return true;
        } catch (RejectedException _) {
            return false;
        }
    }

    private List<Optional<Signature>> slots(Input input, LockTerms lock, Predicate<Signature> verifies,
            Consumer<String> log) {
        LockRules.check(lock);
        return switch (lock) {
            case LockTerms.CheckSig one -> slots(input, one.asMultiSig(), verifies, log);
            case LockTerms.CheckMultiSig many ->
                inNamedSlots(input, many, good(input, many.keys(), verifies, log), log);
            case LockTerms.KeySet set -> withoutSurplus(set, good(input, set.keys(), verifies, log), log);
            case LockTerms.KeyGroup group -> slots(input, InputValidation.chosenSet(group, input.set()), verifies, log);
        };
    }

    private static List<Optional<Signature>> inNamedSlots(Input input, LockTerms.CheckMultiSig lock,
            SortedMap<Integer, Signature> good, Consumer<String> log) {
        int length = Collections.max(lock.indices()) + 1;
        if (input.signatures().size() < length) {
            log.accept("added the empty slots that the lock names");
        }
        List<Optional<Signature>> slots = new ArrayList<>(Collections.nCopies(length, Optional.empty()));
        good.forEach((key, signature) -> {
            int slot = lock.indices().get(key);
            slots.set(slot, Optional.of(signature));
            Signature before = slot < input.signatures().size() ? input.signatures().get(slot).orElse(null) : null;
            if (before == null || !withLowS(before).equals(signature)) {
                log.accept("moved the signature of key " + key + " to slot " + slot);
            }
        });
        return slots;
    }

    /** The required keys are the first, and room is left for those that have yet to sign. */
    private static List<Optional<Signature>> withoutSurplus(LockTerms.KeySet set, SortedMap<Integer, Signature> good,
            Consumer<String> log) {
        if (set.exact()) {
            for (int key : good.tailMap(set.required()).keySet().stream().skip(set.threshold() - set.required())
                    .toList()) {
                good.remove(key);
                log.accept("dropped the surplus signature of key " + key);
            }
        }
        return good.values().stream().map(Optional::of).toList();
    }

    /** One signature for each key that has signed and may, by the key's index. */
    private SortedMap<Integer, Signature> good(Input input, List<PublicKey> keys, Predicate<Signature> verifies,
            Consumer<String> log) {
        SortedMap<Integer, Signature> good = new TreeMap<>();
        for (Signature sent : input.signatures().stream().flatMap(Optional::stream).toList()) {
            Signature signature = withLowS(sent);
            int key = keys.indexOf(signature.key());
            if (key < 0) {
                log.accept("dropped a signature by a key that is not the lock's");
            } else if (!verifies.test(signature)) {
                log.accept("dropped an invalid signature of key " + key);
            } else if (InputValidation.objection(signature.key(), signerRules) != null) {
                log.accept("dropped the signature of key " + key + ", which the policy forbids");
            } else if (good.putIfAbsent(key, signature) != null) {
                log.accept("dropped a repeated signature of key " + key);
            } else if (!signature.equals(sent)) {
                log.accept("lowered the high S of the signature of key " + key);
            }
        }
        return good;
    }

    private static Signature withLowS(Signature signature) {
        if (signature.key().scheme() != Scheme.SECP256K1_ECDSA
                || signature.bytes().length() != EcdsaSignature.COMPACT_BYTES) {
            return signature;
        }
        EcdsaSignature numbers = EcdsaSignature.fromCompact(signature.bytes().toArray());
        return numbers.overflows()
                ? signature
                : new Signature(signature.key(), Bytes.wrap(numbers.withLowS().toCompact()));
    }
}
