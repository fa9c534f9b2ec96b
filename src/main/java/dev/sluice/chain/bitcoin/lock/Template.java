package dev.sluice.chain.bitcoin.lock;

import dev.sluice.core.Bytes;
import java.util.List;

/** The shape of a script, where it is a common one. */
public sealed interface Template {
    Template OTHER = new Other();

    record Key(Bytes key) implements Template {}

    record KeyHash(Bytes hash) implements Template {}

    record Multisig(Counting counting, int threshold, List<Bytes> keys) implements Template {
        /** Such as "2-of-3". */
        String quorum() {
            return threshold + "-of-" + keys.size();
        }

        /** Whether the witness has a place for each key, as in tapscript. */
        public boolean hasSlots() {
            return counting != Counting.CHECKMULTISIG;
        }
    }

    record Other() implements Template {}

    enum Counting {
        CHECKMULTISIG,
        /** CHECKSIGADD, then NUMEQUAL. */
        EXACTLY,
        /** CHECKSIGADD, then GREATERTHANOREQUAL. */
        AT_LEAST
    }
}
