package dev.sluice.chain.bitcoin.lock;

import dev.sluice.chain.common.Threshold;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds out why an M-of-N lock failed. The node's error can't say: a surplus shows as a bad dummy, and disorder, a
 * repeat and a stranger all look alike. It runs only after the interpreter has failed, and never changes that.
 */
final class MultisigAnalysis {
    /** The sender chooses M and N, and so how many pairs there are to try. This is all those of a 20-of-20. */
    static final int MOST_TRIALS = 400;

    /** Tries a signature against a key; {@code UNCHECKED} once the transaction's budget is spent. */
    @FunctionalInterface
    interface Trial {
        KeyStatus of(Bytes signature, Bytes key);
    }

    private static final int NO_KEY = -1;
    private static final int UNTRIED = -2;

    private final Template.Multisig lock;
    private final List<Bytes> items;
    /** In the order of the keys that they stand for. */
    private final List<Bytes> signatures = new ArrayList<>();
    /** For each signature, the key whose slot it fills; empty if the lock has no slots. */
    private final List<Integer> slots = new ArrayList<>();
    /** For each signature, a key that it fits, or NO_KEY or UNTRIED. */
    private final int[] signers;
    private final BitSet keysFound = new BitSet();
    private int trials;

    MultisigAnalysis(Template.Multisig lock, List<Bytes> items, Trial trial) {
        this.lock = lock;
        this.items = items;
        if (lock.hasSlots()) {
            readSlots();
        } else {
            items.stream().skip(items.isEmpty() || looksLikeDer(items.getFirst()) ? 0 : 1)
                    .filter(item -> !item.isEmpty()).forEach(signatures::add);
        }
        signers = new int[signatures.size()];
        int likeliest = 0;
        for (int i = 0; i < signers.length; i++) {
            signers[i] = signerOf(signatures.get(i), lock.hasSlots() ? slots.get(i) : likeliest, trial);
            if (signers[i] >= 0) {
                keysFound.set(signers[i]);
                likeliest = signers[i] + 1;
            }
        }
    }

    Rejection rejection() {
        boolean exact = lock.counting() != Template.Counting.AT_LEAST;
        Rejection miscount = new Threshold(0, lock.threshold(), lock.keys().size(), exact)
                .checkCount(signatures.size());
        if (miscount != null) {
            return miscount;
        }
        String layout = layoutFault();
        if (layout != null) {
            return Rejection.of(Reason.MALFORMED_WITNESS, layout);
        }
        int stranger = firstSignedBy(NO_KEY);
        if (stranger >= 0) {
            return Rejection.of(Reason.INVALID_SIGNATURE, nameOf(stranger)
                    + " does not verify against any key of the " + lock.quorum() + " lock");
        }
        if (firstSignedBy(UNTRIED) >= 0) {
            return Rejection.of(Reason.INVALID_SIGNATURE, "the signatures do not satisfy the " + lock.quorum()
                    + " lock, and it would cost too much to find out why");
        }
        Rejection repeat = repeatedSigner();
        return repeat != null ? repeat : Rejection.of(Reason.SIGNATURE_OUT_OF_ORDER, disorder());
    }

    /** One for each key. A key whose signature verifies but is badly encoded is invalid. */
    List<KeyStatus> statuses(Predicate<Bytes> isWellEncoded) {
        KeyStatus[] statuses = new KeyStatus[lock.keys().size()];
        Arrays.fill(statuses, firstSignedBy(UNTRIED) >= 0 ? KeyStatus.UNCHECKED : KeyStatus.ABSENT);
        for (int i = 0; i < signers.length; i++) {
            int meant = signers[i] == NO_KEY && statuses.length > 0 ? onlyPlaceFor(i) : NO_KEY;
            if (meant >= 0 && meant < statuses.length) {
                statuses[meant] = KeyStatus.INVALID;
            }
        }
        for (int i = 0; i < signers.length; i++) {
            if (signers[i] >= 0) {
                statuses[signers[i]] = isWellEncoded.test(signatures.get(i)) ? KeyStatus.VALID : KeyStatus.INVALID;
            }
        }
        return List.of(statuses);
    }

    private void readSlots() {
        for (int key = 0; key < items.size(); key++) {
            Bytes item = items.get(items.size() - 1 - key);
            if (!item.isEmpty()) {
                signatures.add(item);
                slots.add(key);
            }
        }
    }

    private static boolean looksLikeDer(Bytes item) {
        return item.length() >= 9 && item.at(0) == 0x30 && item.at(2) == 0x02;
    }

    /** Keys that have signed already come last, so that mere disorder takes the fewest trials. */
    private int signerOf(Bytes signature, int likeliest, Trial trial) {
        int signer = search(signature, likeliest, false, trial);
        return signer == NO_KEY ? search(signature, likeliest, true, trial) : signer;
    }

    private int search(Bytes signature, int from, boolean amongFound, Trial trial) {
        for (int step = 0; step < lock.keys().size(); step++) {
            int key = (from + step) % lock.keys().size();
            if (keysFound.get(key) != amongFound) {
                continue;
            }
            if (trials == MOST_TRIALS) {
                return UNTRIED;
            }
            trials++;
            KeyStatus outcome = trial.of(signature, lock.keys().get(key));
            if (outcome != KeyStatus.INVALID) {
                return outcome == KeyStatus.VALID ? key : UNTRIED;
            }
        }
        return NO_KEY;
    }

    private @Nullable String layoutFault() {
        if (lock.hasSlots()) {
            return items.size() == lock.keys().size()
                    ? null
                    : "the witness has " + MessageParts.count(items.size(), "slot") + ", the " + lock.quorum()
                            + " lock takes one for each key, empty where the key did not sign";
        }
        if (items.size() == lock.threshold()) {
            return "the empty item that CHECKMULTISIG takes before the signatures is missing";
        }
        if (items.size() != lock.threshold() + 1) {
            return items.size() + " items supplied, the " + lock.quorum() + " lock takes an empty one and then "
                    + MessageParts.count(lock.threshold(), "signature");
        }
        return items.getFirst().isEmpty()
                ? null
                : "the first item has " + MessageParts.count(items.getFirst().length(), "byte")
                        + ", CHECKMULTISIG takes an empty one before the signatures";
    }

    /** Keys are compared, not signatures: one key can make many. A key that is listed twice may sign twice. */
    private @Nullable Rejection repeatedSigner() {
        Map<Bytes, Integer> placesLeft = new HashMap<>();
        lock.keys().forEach(key -> placesLeft.merge(key, 1, Integer::sum));
        for (int i = 0; i < signers.length; i++) {
            if (placesLeft.merge(lock.keys().get(signers[i]), -1, Integer::sum) < 0) {
                return Rejection.of(Reason.DUPLICATE_SIGNER, "key " + signers[i] + " signs more than once, the "
                        + lock.quorum() + " lock takes " + lock.threshold() + " different signers");
            }
        }
        return null;
    }

    private String disorder() {
        for (int i = 0; i < slots.size(); i++) {
            if (signers[i] != slots.get(i)) {
                return nameOf(i) + " is by key " + signers[i] + "; the witness has a slot for each key, last key first";
            }
        }
        return "the signatures are valid but come in the order of keys "
                + Arrays.stream(signers).mapToObj(String::valueOf).collect(Collectors.joining(", "))
                + "; they must follow the order of the lock's keys";
    }

    /** The key that a bad signature was meant for: that of its slot, or the only one that its neighbours leave. */
    private int onlyPlaceFor(int signature) {
        if (lock.hasSlots()) {
            return slots.get(signature);
        }
        int before = signature;
        while (before >= 0 && signers[before] == NO_KEY) {
            before--;
        }
        int after = signature;
        while (after < signers.length && signers[after] == NO_KEY) {
            after++;
        }
        int keyBefore = before < 0 ? -1 : signers[before];
        int keyAfter = after == signers.length ? lock.keys().size() : signers[after];
        return keyAfter - keyBefore == after - before ? keyBefore + signature - before : NO_KEY;
    }

    private int firstSignedBy(int signer) {
        return IntStream.range(0, signers.length).filter(i -> signers[i] == signer).findFirst().orElse(-1);
    }

    private String nameOf(int signature) {
        return lock.hasSlots() ? "the item in the slot of key " + slots.get(signature) : "signature " + signature;
    }
}
