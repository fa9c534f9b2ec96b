package dev.sluice.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction to validate.
 *
 * @param id the sender's own label
 * @param chain such as {@code bitcoin}; any case will do, and so will a ticker such as {@code BTC}
 * @param network {@link #MAINNET} or {@link #TESTNET}, or on the generic chain the network's own name
 * @param tx the transaction in its chain's wire encoding
 * @param spent the outputs that it spends, one for each input, in order
 * @param relay who sent it
 */
public record Submission(@Nullable String id, String chain, String network, Bytes tx, List<SpentOutput> spent,
        @Nullable String relay) implements Received {
    public static final String MAINNET = "mainnet";
    public static final String TESTNET = "testnet";

    public Submission {
        spent = List.copyOf(spent);
    }

    /** A mainnet transaction with no labels. */
    public static Submission of(String chain, Bytes tx, List<SpentOutput> spent) {
        return new Submission(null, chain, MAINNET, tx, spent, null);
    }

    @Override
    public Labels labels() {
        return new Labels(id, chain, network, relay);
    }
}
