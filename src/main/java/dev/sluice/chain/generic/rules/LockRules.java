package dev.sluice.chain.generic.rules;

import dev.sluice.chain.common.Threshold;
import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.chain.generic.wire.PublicKey;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.spi.RejectedException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rejects locks that could never be opened, with a {@link RejectedException}. */
final class LockRules {
    private LockRules() {}

    static void check(LockTerms lock) {
        switch (lock) {
            case LockTerms.CheckSig one -> check(one.asMultiSig());
            case LockTerms.CheckMultiSig many -> {
                checkKeys(thresholdOf(many), many.keys());
                checkIndices(many);
            }
            case LockTerms.KeySet set -> checkKeys(thresholdOf(set), set.keys());
            case LockTerms.KeyGroup group -> checkGroup(group);
        }
    }

    static Threshold thresholdOf(LockTerms.CheckMultiSig lock) {
        return new Threshold(0, lock.threshold(), lock.keys().size(), false);
    }

    static Threshold thresholdOf(LockTerms.KeySet set) {
        return new Threshold(set.required(), set.threshold(), set.keys().size(), set.exact());
    }

    static void refuse(@Nullable Rejection objection) {
        if (objection != null) {
            throw new RejectedException(objection);
        }
    }

    private static void checkKeys(Threshold threshold, List<PublicKey> keys) {
        refuse(threshold.checkLock());
        Map<Bytes, Integer> seen = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            Encodings.checkKey(keys.get(i), "key " + i);
            Integer earlier = seen.putIfAbsent(Encodings.identity(keys.get(i)), i);
            if (earlier != null) {
                throw malformed("keys " + earlier + " and " + i + " are the same key");
            }
        }
    }

    private static void checkIndices(LockTerms.CheckMultiSig lock) {
        if (lock.indices().size() != lock.keys().size()) {
            throw malformed("the keys number " + lock.keys().size() + " and the indices " + lock.indices().size()
                    + ", but they must pair up");
        }
        Set<Integer> seen = new HashSet<>();
        for (int index : lock.indices()) {
            if (index >= Decoder.MOST_ITEMS) {
                throw malformed("it names slot " + index + ", and no input has more than " + Decoder.MOST_ITEMS);
            }
            if (!seen.add(index)) {
                throw malformed("two keys name slot " + index + ", which can hold only one signature");
            }
        }
    }

    private static void checkGroup(LockTerms.KeyGroup group) {
        if (group.sets().isEmpty()) {
            throw malformed("the group " + group.name() + " has no sets");
        }
        for (int i = 0; i < group.sets().size(); i++) {
            try {
                if (group.sets().get(i) instanceof LockTerms.KeySet set) {
                    check(set);
                }
            } catch (RejectedException e) {
                throw new RejectedException(e.rejection().reason(), "set " + i + ": " + e.rejection().message());
            }
        }
    }

    private static RejectedException malformed(String problem) {
        return new RejectedException(Reason.MALFORMED_LOCK, problem);
    }
}
