package dev.sluice.chain.generic.rules;

import dev.sluice.chain.common.Threshold;
import dev.sluice.chain.generic.wire.Input;
import dev.sluice.chain.generic.wire.Input.Signature;
import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.chain.generic.wire.PublicKey;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Validates one input in three steps: {@link #check}, {@link #submit}, {@link #conclude}. The first and last throw
 * {@link RejectedException}. Reports are available after any step.
 */
final class InputValidation {
    private final int index;
    private final Input input;
    private final LockTerms lock;
    /** The filled slots, in order. */
    private final SortedMap<Integer, Signature> signatures = new TreeMap<>();
    private final Map<Integer, KeyStatus> statuses = new HashMap<>();
    /** The lock's keys; for a group, those of the set that signs, once that is known. */
    private List<PublicKey> keys = List.of();
    private Threshold threshold = new Threshold(0, 0, 0, false);

    InputValidation(int index, Input input, LockTerms lock) {
        this.index = index;
        this.input = input;
        this.lock = lock;
        for (int slot = 0; slot < input.signatures().size(); slot++) {
            Signature signature = input.signatures().get(slot).orElse(null);
            if (signature != null) {
                signatures.put(slot, signature);
            }
        }
    }

    /** Makes every check except verifying the signatures. */
    void check(KeyGroupUpdates groupUpdates, SignerRules rules) {
        switch (lock) {
            case LockTerms.CheckSig one -> checkSlots(one.asMultiSig());
            case LockTerms.CheckMultiSig many -> checkSlots(many);
            case LockTerms.KeySet set -> checkMembers(set);
            case LockTerms.KeyGroup group -> checkGroup(group, groupUpdates);
        }
        if (input.set() != null && !(lock instanceof LockTerms.KeyGroup)) {
            throw new RejectedException(Reason.MALFORMED_WITNESS, "it names a set, and its lock is no key group");
        }
        for (Signature signature : signatures.values()) {
            LockRules.refuse(objection(signature.key(), rules));
        }
    }

    static @Nullable Rejection objection(PublicKey signer, SignerRules rules) {
        return switch (signer.scheme()) {
            case SECP256K1_ECDSA, SECP256K1_SCHNORR -> rules.checkSecp256k1Signer(signer.scheme(), signer.bytes());
            default -> rules.checkSigner(signer.scheme(), signer.bytes());
        };
    }

    void submit(SignatureChecks verification, Bytes message) {
        signatures.forEach((slot, signature) -> verification.add(signature, message,
                valid -> statuses.put(slot, valid ? KeyStatus.VALID : KeyStatus.INVALID)));
    }

    void conclude() {
        signatures.forEach((slot, signature) -> {
            if (statuses.get(slot) != KeyStatus.VALID) {
                int key = keys.indexOf(signature.key());
                throw new RejectedException(Reason.INVALID_SIGNATURE,
                        "the " + signature.key().scheme().label() + " signature of "
                                + (key < 0 ? "an unlisted key" : "key " + key) + ", in slot " + slot
                                + ", does not verify");
            }
        });
    }

    /** The lock's report, and then one for the signers that it does not list, if there are any. */
    Stream<LockReport> reports() {
        Map<PublicKey, KeyStatus> signers = new LinkedHashMap<>();
        signatures.forEach((slot, each) -> signers.put(each.key(), statuses.getOrDefault(slot, KeyStatus.UNCHECKED)));
        LockReport own = new LockReport(kind(), List.of(index), threshold.required(), threshold.needed(),
                keyReports(keys, signers), lock instanceof LockTerms.KeyGroup group ? group.name() : null, note());
        List<PublicKey> strangers = signers.keySet().stream().filter(key -> !keys.contains(key)).toList();
        return strangers.isEmpty() || keys.isEmpty()
                ? Stream.of(own)
                : Stream.of(own, new LockReport("strangers", List.of(index), 0, 0, keyReports(strangers, signers)));
    }

    /** Keys are copied, so that a verdict does not keep its whole transaction in memory. */
    private static List<KeyReport> keyReports(List<PublicKey> keys, Map<PublicKey, KeyStatus> signers) {
        return keys.stream().map(key -> new KeyReport(Bytes.wrap(key.bytes().toArray()), key.scheme().label(),
                signers.getOrDefault(key, KeyStatus.ABSENT))).toList();
    }

    private @Nullable String note() {
        Input.SetChoice choice = input.set();
        if (!(lock instanceof LockTerms.KeyGroup group) || choice == null || keys.isEmpty()) {
            return null;
        }
        return "set " + choice.position() + " signs, " + (threshold.exact() ? "an exact" : "a tolerant") + " set"
                + (choice.shown() == null ? "" : " shown by the input") + "; the group has " + group.sets().size();
    }

    private String kind() {
        return switch (lock) {
            case LockTerms.CheckSig _ -> "check-sig";
            case LockTerms.CheckMultiSig _ -> "check-multisig";
            case LockTerms.KeySet set -> set.exact() ? "exact-key-set" : "tolerant-key-set";
            case LockTerms.KeyGroup _ -> "key-group";
        };
    }

    private void checkSlots(LockTerms.CheckMultiSig terms) {
        keys = terms.keys();
        threshold = LockRules.thresholdOf(terms);
        LockRules.check(terms);
        for (int key = 0; key < keys.size(); key++) {
            if (terms.indices().get(key) >= input.signatures().size()) {
                throw new RejectedException(Reason.MALFORMED_WITNESS, "key " + key + " signs in slot "
                        + terms.indices().get(key) + ", and the vector's length is " + input.signatures().size());
            }
        }
        checkSigners();
        signatures.forEach((slot, signature) -> {
            int key = terms.indices().indexOf(slot);
            if (key < 0) {
                throw new RejectedException(Reason.SURPLUS_SIGNATURES,
                        "slot " + slot + " is filled, and no key names it");
            }
            if (!signature.key().equals(keys.get(key))) {
                throw new RejectedException(Reason.INVALID_SIGNATURE,
                        "slot " + slot + " is for key " + key + ", and holds a signature by another");
            }
        });
        LockRules.refuse(threshold.checkCount(signatures.size()));
    }

    private void checkMembers(LockTerms.KeySet set) {
        keys = set.keys();
        threshold = LockRules.thresholdOf(set);
        LockRules.check(set);
        checkSigners();
        Set<PublicKey> signers = signatures.values().stream().map(Signature::key).collect(Collectors.toSet());
        int members = (int) keys.stream().filter(signers::contains).count();
        LockRules.refuse(threshold.checkRequiredKeys(key -> signers.contains(keys.get(key))));
        Rejection miscount = threshold.checkCount(members);
        if (miscount != null) {
            throw new RejectedException(miscount.reason(),
                    miscount.message() + (members < signers.size() ? "; strangers don't count" : ""));
        }
        if (set.exact() && members < signers.size()) {
            throw new RejectedException(Reason.SURPLUS_SIGNATURES,
                    "the set is exact, but lists only " + members + " of the " + signers.size() + " keys that sign");
        }
    }

    private void checkGroup(LockTerms.KeyGroup group, KeyGroupUpdates groupUpdates) {
        LockRules.check(group);
        checkMembers(chosenSet(group, input.set()));
        groupUpdates.check(group, Objects.requireNonNull(input.set()).position());
    }

    static LockTerms.KeySet chosenSet(LockTerms.KeyGroup group, Input.@Nullable SetChoice choice) {
        if (choice == null || choice.position() >= group.sets().size()) {
            throw new RejectedException(Reason.MALFORMED_WITNESS, "it must name the set of the group " + group.name()
                    + " that signs, from 0 to " + (group.sets().size() - 1));
        }
        LockTerms.StoredSet stored = group.sets().get(choice.position());
        String name = "set " + choice.position();
        LockTerms.KeySet shown = choice.shown();
        if (stored instanceof LockTerms.KeySet set) {
            if (shown != null) {
                throw new RejectedException(Reason.MALFORMED_WITNESS, "it shows " + name + ", which is stored in full");
            }
            return set;
        }
        if (shown == null) {
            throw new RejectedException(Reason.MALFORMED_WITNESS, name + " is stored as its hash, and is not shown");
        }
        if (!shown.hash().equals(stored.hash())) {
            throw new RejectedException(Reason.LOCK_MISMATCH,
                    "the set shown hashes to " + shown.hash() + ", " + name + " is " + stored.hash());
        }
        return shown;
    }

    private void checkSigners() {
        Map<Bytes, Integer> seen = new HashMap<>();
        signatures.forEach((slot, signature) -> {
            Encodings.checkKey(signature.key(), "the key in slot " + slot);
            try {
                Encodings.checkSignature(signature, "the signature in slot " + slot);
            } catch (RejectedException e) {
                statuses.put(slot, KeyStatus.INVALID);
                throw e;
            }
            Integer earlier = seen.putIfAbsent(Encodings.identity(signature.key()), slot);
            if (earlier != null) {
                throw new RejectedException(Reason.DUPLICATE_SIGNER,
                        "one key signs in slots " + earlier + " and " + slot);
            }
        });
    }
}
