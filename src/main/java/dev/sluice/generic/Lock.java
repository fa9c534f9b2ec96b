package dev.sluice.generic;

import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.chain.generic.wire.Names;
import java.util.List;

/** Who may spend an output. Immutable. */
public final class Lock {
    final LockTerms terms;

    private Lock(LockTerms terms) {
        this.terms = terms;
    }

    /** The key signs, in the slot at {@code index} of the input's signatures. */
    public static Lock checkSig(Key key, int index) {
        return new Lock(new LockTerms.CheckSig(key.encoded(), index));
    }

    /** At least {@code threshold} of the keys sign, each in the slot that {@code indices} gives at its position. */
    public static Lock checkMultiSig(int threshold, List<Key> keys, List<Integer> indices) {
        return new Lock(
                new LockTerms.CheckMultiSig(threshold, keys.stream().map(Key::encoded).toList(), List.copyOf(indices)));
    }

    /** The set signs. It can't be a hash alone. */
    public static Lock keySet(KeySet set) {
        return new Lock(set.inFull());
    }

    /** Any one of the sets signs, and may change itself and those that follow it. */
    public static Lock keyGroup(String name, List<KeySet> sets) {
        return new Lock(new LockTerms.KeyGroup(Names.checked(name), sets.stream().map(set -> set.stored).toList()));
    }
}
