package dev.sluice.chain.accumulate.wire;

import java.util.List;

/** What a signature says of its transaction, in the order of the codes. */
public enum Vote {
    ACCEPT, REJECT, ABSTAIN, SUGGEST;

    static final List<Vote> BY_CODE = List.of(values());

    static Vote of(long code) {
        return BY_CODE.get((int) code);
    }
}
