package dev.sluice.chain.stacks.rules;

/** The part that an account plays in a transaction. */
public enum Role {
    ORIGIN("origin", 0x04),
    SPONSOR("sponsor", 0x05);

    private final String label;
    private final int flag;

    Role(String label, int flag) {
        this.label = label;
        this.flag = flag;
    }

    public String label() {
        return label;
    }

    /** The byte that its signatures cover. An origin's is the same with and without a sponsor. */
    int flag() {
        return flag;
    }
}
