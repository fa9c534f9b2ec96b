package dev.sluice.spi;

import dev.sluice.config.Setting;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.validation.SignerRules;
import java.util.List;

/** One chain's rules. */
public interface Chain {
    /** The name that submissions use, in lower case. */
    String name();

    default boolean hasNetwork(String network) {
        return network.equals(Submission.MAINNET) || network.equals(Submission.TESTNET);
    }

    /** The chain's own part of the policy. Each key starts with the chain's name and a dot. */
    default List<Setting<?>> settings() {
        return List.of();
    }

    /** The rules under one policy. The judge must put each key that signs through {@link SignerRules}. */
    ChainValidator validator(Policy policy, Crypto crypto);
}
