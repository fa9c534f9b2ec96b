package dev.sluice.chain.bitcoin.lock;

import dev.sluice.chain.bitcoin.interpreter.CheckedSignature;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.crypto.hashes.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Builds a lock's report from the signature checks that its scripts made. */
final class LockReports {
    private final int input;
    private final Lock lock;
    private final Addresses addresses;

    LockReports(int input, Lock lock, Addresses addresses) {
        this.input = input;
        this.lock = lock;
        this.addresses = addresses;
    }

    /** {@code passed} says that the scripts ran to their end, so that a key with no valid signature did not sign. */
    LockReport of(List<CheckedSignature> checks, boolean passed) {
        return switch (lock.template()) {
            case Template.Key(Bytes key) -> single(key, lastCheck(checks, key::equals));
            // A check can be of another key only if the unlocking script made it.
            case Template.KeyHash(Bytes hash) -> single(hash, lastCheck(checks,
                    key -> lock.items() != null || hash.equals(Bytes.wrap(key.read(Hashes::hash160)))));
            case Template.Multisig multisig -> of(multisig, statuses(multisig, checks, passed));
            case Template.Other _ -> report(0, keysMet(checks), noteOnOther(checks, passed));
        };
    }

    LockReport of(Template.Multisig multisig, List<KeyStatus> statuses) {
        List<KeyReport> keys = new ArrayList<>(statuses.size());
        for (int i = 0; i < statuses.size(); i++) {
            keys.add(key(multisig.keys().get(i), statuses.get(i)));
        }
        return report(multisig.threshold(), keys,
                multisig.counting() == Template.Counting.AT_LEAST ? "more keys than the threshold may sign" : null);
    }

    /** The keys of a script that is not the output's own say nothing about the lock. */
    LockReport ofUnknownScript(Wrapping wrapping) {
        return new LockReport(wrapping.kind(Template.OTHER), List.of(input), 0, 0, List.of(), lock.address(),
                "the script shown is not this output's, so its keys are unknown");
    }

    private LockReport single(Bytes listed, @Nullable CheckedSignature check) {
        KeyStatus status = lock.isUnsigned() ? KeyStatus.ABSENT : KeyStatus.UNCHECKED;
        if (check != null) {
            status = check.valid() ? KeyStatus.VALID : KeyStatus.INVALID;
        }
        Bytes key = check == null ? listed : check.key();
        boolean addressIsTheKeys = lock.address() != null && !lock.wrapping().revealsScript();
        return report(1, List.of(addressIsTheKeys
                ? new KeyReport(key, lock.wrapping().scheme().label(), status, lock.address())
                : key(key, status)), null);
    }

    private static @Nullable CheckedSignature lastCheck(List<CheckedSignature> checks, Predicate<Bytes> isTheKey) {
        for (CheckedSignature check : checks.reversed()) {
            if (isTheKey.test(check.key())) {
                return check;
            }
        }
        return null;
    }

    /** A key that is listed twice is valid as many times as it signed. */
    private List<KeyStatus> statuses(Template.Multisig multisig, List<CheckedSignature> checks, boolean passed) {
        Map<Bytes, Integer> unplaced = new HashMap<>();
        for (CheckedSignature check : checks) {
            if (check.valid()) {
                unplaced.merge(check.key(), 1, Integer::sum);
            }
        }
        KeyStatus[] statuses = new KeyStatus[multisig.keys().size()];
        List<Bytes> slots = multisig.hasSlots() ? lock.items() : null;
        for (int i = statuses.length - 1; i >= 0; i--) {
            if (slots != null && slots.size() == statuses.length && slots.get(slots.size() - 1 - i).isEmpty()) {
                statuses[i] = KeyStatus.ABSENT;
            } else if (unplaced.merge(multisig.keys().get(i), -1, Integer::sum) >= 0) {
                statuses[i] = KeyStatus.VALID;
            } else {
                statuses[i] = passed ? KeyStatus.ABSENT : KeyStatus.UNCHECKED;
            }
        }
        return Arrays.asList(statuses);
    }

    /** CHECKMULTISIG offers a signature to key after key, so only one that was offered once can be blamed on a key. */
    private List<KeyReport> keysMet(List<CheckedSignature> checks) {
        Map<Bytes, Integer> offers = new HashMap<>();
        checks.forEach(check -> offers.merge(check.signature(), 1, Integer::sum));
        Map<Bytes, KeyStatus> statuses = new LinkedHashMap<>();
        for (CheckedSignature check : checks) {
            if (check.valid()) {
                statuses.put(check.key(), KeyStatus.VALID);
            } else {
                statuses.putIfAbsent(check.key(),
                        offers.getOrDefault(check.signature(), 0) == 1 ? KeyStatus.INVALID : KeyStatus.ABSENT);
            }
        }
        List<KeyReport> keys = new ArrayList<>(statuses.size());
        statuses.forEach((key, status) -> keys.add(key(key, status)));
        return keys;
    }

    private String noteOnOther(List<CheckedSignature> checks, boolean passed) {
        if (lock.wrapping() == Wrapping.ANCHOR) {
            return "anyone may spend it";
        }
        if (lock.wrapping() == Wrapping.UNKNOWN_PROGRAM) {
            return "no rules are defined for this witness program";
        }
        if (!checks.isEmpty()) {
            return "not a common script: these are the keys that it checked, and it may have others";
        }
        return passed ? "not a common script: it passed without a signature" : "not a common script";
    }

    /** Keys of a bare script go by their P2PKH address. A wrapped script's keys have none of their own. */
    private KeyReport key(Bytes key, KeyStatus status) {
        boolean hasAddress = lock.wrapping() == Wrapping.BARE && (key.length() == 33 || key.length() == 65);
        return new KeyReport(key, lock.wrapping().scheme().label(), status, hasAddress ? addresses.ofKey(key) : null);
    }

    private LockReport report(int threshold, List<KeyReport> keys, @Nullable String note) {
        return new LockReport(lock.wrapping().kind(lock.template()), List.of(input), 0, threshold, keys,
                lock.address(), note);
    }
}
