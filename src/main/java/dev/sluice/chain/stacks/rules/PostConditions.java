package dev.sluice.chain.stacks.rules;

/** Reads post conditions (SIP-005). Whether they hold depends on running the transaction, so it is not checked. */
final class PostConditions {
    // A node caps the list at 16 MiB of its own memory, so its exact limit depends on its build. This is below it.
    private static final int MAX_COUNT = 1 << 16;
    private static final int LEAST_BYTES = 3;

    private static final int STX = 0;
    private static final int FUNGIBLE = 1;
    private static final int NON_FUNGIBLE = 2;
    private static final int STAKING = 3;
    private static final int POX_ACTION = 4;

    private static final int OWNER_ORIGIN = 1;
    private static final int OWNER_CONTRACT = 3;

    private PostConditions() {}

    /** Reads the mode and the list, and returns how many there are. */
    static int read(Reader in, ClarityValues values) {
        in.selector("the post-condition mode", 1, 3);
        int count = in.count("the list of post conditions", LEAST_BYTES, MAX_COUNT);
        for (int i = 0; i < count; i++) {
            int kind = in.u8("a post condition");
            owner(in);
            switch (kind) {
                case STX, STAKING -> comparison(in);
                case FUNGIBLE -> {
                    asset(in);
                    comparison(in);
                }
                case NON_FUNGIBLE -> {
                    asset(in);
                    values.value();
                    in.selector("the code of a token's post condition", 0x10, 0x12);
                }
                case POX_ACTION -> in.selector("the code of a PoX post condition", 0x30, 0x32);
                default -> throw in.malformed("post condition " + i + " is of the unknown kind " + kind);
            }
        }
        return count;
    }

    private static void owner(Reader in) {
        int kind = in.selector("the kind of a post condition's owner", OWNER_ORIGIN, OWNER_CONTRACT);
        if (kind != OWNER_ORIGIN) {
            Address.read(in);
        }
        if (kind == OWNER_CONTRACT) {
            Names.contract(in);
        }
    }

    private static void asset(Reader in) {
        Address.read(in);
        Names.contract(in);
        Names.name(in, "an asset's name");
    }

    private static void comparison(Reader in) {
        in.selector("a post condition's comparison", 1, 5);
        in.skip(Long.BYTES, "a post condition's amount");
    }
}
