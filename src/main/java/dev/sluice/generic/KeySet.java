package dev.sluice.generic;

import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.core.Bytes;
import java.util.List;

/** A set of keys. At least {@code threshold} must sign, including the first {@code required}. Immutable. */
public final class KeySet {
    final LockTerms.StoredSet stored;

    private KeySet(LockTerms.StoredSet stored) {
        this.stored = stored;
    }

    /** A set that rejects any signature beyond its threshold. */
    public static KeySet exact(int required, int threshold, List<Key> keys) {
        return new KeySet(new LockTerms.KeySet(required, threshold, keys.stream().map(Key::encoded).toList(), true));
    }

    /** A set that allows signatures beyond its threshold, also by keys that are not in it. */
    public static KeySet tolerant(int required, int threshold, List<Key> keys) {
        return new KeySet(new LockTerms.KeySet(required, threshold, keys.stream().map(Key::encoded).toList(), false));
    }

    /** Stands in a group for the set with this {@link #hash}, whose keys stay hidden until it signs. */
    public static KeySet ofHash(Bytes hash) {
        return new KeySet(new LockTerms.SetHash(hash));
    }

    /** The hash by which a key group can name this set. */
    public Bytes hash() {
        return stored.hash();
    }

    LockTerms.KeySet inFull() {
        if (stored instanceof LockTerms.KeySet set) {
            return set;
        }
        throw new IllegalArgumentException("this takes a set with its keys, not its hash alone");
    }
}
