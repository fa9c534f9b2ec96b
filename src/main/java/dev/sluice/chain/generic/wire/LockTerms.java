package dev.sluice.chain.generic.wire;

import dev.sluice.core.Bytes;
import java.util.List;

/** What a lock requires. The decoder accepts impossible terms, and the validator rejects them. */
public sealed interface LockTerms {
    record CheckSig(PublicKey key, int index) implements LockTerms {
        public CheckMultiSig asMultiSig() {
            return new CheckMultiSig(1, List.of(key), List.of(index));
        }
    }

    record CheckMultiSig(int threshold, List<PublicKey> keys, List<Integer> indices) implements LockTerms {}

    record KeySet(int required, int threshold, List<PublicKey> keys, boolean exact) implements LockTerms, StoredSet {
        @Override
        public Bytes hash() {
            return Digests.ofSet(this);
        }
    }

    /** Its sets come highest rank first. */
    record KeyGroup(String name, List<StoredSet> sets) implements LockTerms {}

    /** A set as a group holds it: in full, or as its hash alone. */
    sealed interface StoredSet {
        Bytes hash();
    }

    record SetHash(Bytes hash) implements StoredSet {}
}
