package dev.sluice.chain.bitcoin.diagnosis;

import dev.sluice.chain.bitcoin.lock.Lock;
import dev.sluice.chain.bitcoin.lock.SignatureForms;
import dev.sluice.chain.bitcoin.lock.SignatureForms.Flaw;
import dev.sluice.chain.bitcoin.lock.SignatureForms.Form;
import dev.sluice.chain.bitcoin.lock.Template;
import dev.sluice.chain.bitcoin.rules.Signers;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.core.Bytes;
import dev.sluice.spi.Changes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Rebuilds the stack of one input from those of its signatures that verify. */
final class InputRepair {
    private final Lock lock;
    private final List<Bytes> items;
    private final RuleSet rules;
    private final InputDigests digests;
    private final SignatureTrials signatures;
    private final Signers signers;
    private final Changes changes = new Changes();

    /** {@code items} are the lock's. */
    InputRepair(Lock lock, List<Bytes> items, RuleSet rules, InputDigests digests, SignatureTrials signatures,
            Signers signers) {
        this.lock = lock;
        this.items = items;
        this.rules = rules;
        this.digests = digests;
        this.signatures = signatures;
        this.signers = signers;
    }

    /** The new stack, bottom first. */
    List<Bytes> repair() {
        signatures.trials().chargeItems(items.size());
        return switch (lock.template()) {
            case Template.Multisig multisig -> multisig(multisig);
            case Template.Key(Bytes key) -> singleKey(key, List.of());
            case Template.KeyHash _ -> Keys.of(lock).stream().findFirst().map(key -> singleKey(key, List.of(key)))
                    .orElse(items);
            case Template.Other _ -> items.stream().map(this::withLowS).toList();
        };
    }

    /** What {@link #repair} changed. It may be empty though the stack changed, if only its layout was wrong. */
    Changes changes() {
        return changes;
    }

    private List<Bytes> singleKey(Bytes key, List<Bytes> after) {
        Form form = goodSignatures(List.of(key)).get(key);
        return form == null ? items : Stream.concat(Stream.of(keep(form, "the signature")), after.stream()).toList();
    }

    private List<Bytes> multisig(Template.Multisig multisig) {
        Map<Bytes, Form> good = goodSignatures(multisig.keys());
        int room = multisig.counting() == Template.Counting.AT_LEAST ? multisig.keys().size() : multisig.threshold();
        List<Bytes> slots = new ArrayList<>();
        List<Bytes> kept = new ArrayList<>();
        for (int i = 0; i < multisig.keys().size(); i++) {
            Bytes key = multisig.keys().get(i);
            Form form = good.get(key);
            if (form != null && kept.size() == room) {
                changes.add("dropped the surplus signature of key " + i);
                form = null;
            }
            slots.add(form == null ? Bytes.EMPTY : keep(form, "the signature of key " + i));
            if (form != null) {
                kept.add(key);
            }
        }
        // In tapscript, the first key's signature is on top of the stack.
        List<Bytes> stackOrder = (multisig.hasSlots() ? kept.reversed() : kept).stream().distinct().toList();
        if (!good.keySet().stream().filter(new HashSet<>(kept)::contains).toList().equals(stackOrder)) {
            changes.add("put the signatures in the order of their keys");
        }
        return multisig.hasSlots()
                ? slots.reversed()
                : Stream.concat(Stream.of(Bytes.EMPTY), slots.stream().filter(slot -> !slot.isEmpty())).toList();
    }

    /** One signature for each key that has signed and may, in the order of the stack. */
    private Map<Bytes, Form> goodSignatures(List<Bytes> keys) {
        signatures.trials().chargeItems(keys.size());
        Set<Bytes> keySet = new HashSet<>(keys);
        Map<Bytes, Form> good = new LinkedHashMap<>();
        for (int i = 0; i < items.size(); i++) {
            Bytes item = items.get(i);
            if (item.isEmpty() || keySet.contains(item)) {
                continue;
            }
            Form form = SignatureForms.of(item, signatures.scheme(), rules);
            int signer = form == null || !SignatureForms.isAllowed(form.signature(), signatures.scheme(), rules)
                    ? -1
                    : signatures.signer(form.signature(), digests.right(), keys);
            if (form == null || signer < 0) {
                changes.add("dropped item " + i + ", which is no valid signature by any of the lock's keys");
            } else if (signers.checkSigner(signatures.scheme(), keys.get(signer)) != null) {
                changes.add("dropped the signature of key " + signer + ", which the policy forbids");
            } else if (good.putIfAbsent(keys.get(signer), form) != null) {
                changes.add("dropped a repeated signature of key " + signer);
            }
        }
        return good;
    }

    /** In an unknown script the signatures' places are unknown, so they stay where they are. */
    private Bytes withLowS(Bytes item) {
        Form form = SignatureForms.of(item, signatures.scheme(), rules);
        return form != null && form.flaw() == Flaw.HIGH_S ? keep(form, "a signature") : item;
    }

    private Bytes keep(Form form, String name) {
        switch (form.flaw()) {
            case NONE -> {
            }
            case HIGH_S -> changes.add("lowered the high S of " + name);
            case LOOSE_DER, COMPACT -> changes.add("wrote " + name + " in strict DER");
            case NO_HASH_TYPE -> changes.add("appended the hash type to " + name);
            case EXPLICIT_DEFAULT -> changes.add("removed the hash type 0x00 from " + name);
        }
        return form.signature();
    }
}
