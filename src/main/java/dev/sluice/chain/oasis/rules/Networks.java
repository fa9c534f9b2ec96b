package dev.sluice.chain.oasis.rules;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Submission;
import dev.sluice.spi.Policy;
import java.util.regex.Pattern;

/** Finds the context under which a network's transactions are signed. */
public final class Networks {
    public static final String MAINNET_CHAIN_CONTEXT = "bb3d748def55bdfb797a2ac53ee6ee141e54cd2ab2dc2375f4a0703a178e6e55";
    public static final String TESTNET_CHAIN_CONTEXT = "0b91b8e4e44b2003a7c5e23ddadb5e14ef5345c0ebcb3ddcae07fa2f244cab76";

    private static final Pattern CHAIN_CONTEXT = Pattern.compile("[0-9a-f]{64}");

    public static final Setting<String> MAINNET = setting(Submission.MAINNET, MAINNET_CHAIN_CONTEXT);
    public static final Setting<String> TESTNET = setting(Submission.TESTNET, TESTNET_CHAIN_CONTEXT);

    private final SigningContext mainnet;
    private final SigningContext testnet;

    Networks(Policy policy) {
        this.mainnet = SigningContext.ofTransactions(policy.get(MAINNET));
        this.testnet = SigningContext.ofTransactions(policy.get(TESTNET));
    }

    public static boolean isChainContext(String network) {
        return CHAIN_CONTEXT.matcher(network).matches();
    }

    SigningContext contextOf(String network) {
        return switch (network) {
            case Submission.MAINNET -> mainnet;
            case Submission.TESTNET -> testnet;
            default -> SigningContext.ofTransactions(network);
        };
    }

    private static Setting<String> setting(String network, String chainContext) {
        return new Setting<>("oasis." + network + ".chain-context",
                ValueType.matching(CHAIN_CONTEXT.pattern(), "64 lower-case hex digits"), chainContext,
                "The hash of " + network + "'s genesis document. It changes when the network restarts from a new one.");
    }
}
