package dev.sluice.chain.stacks;

import dev.sluice.chain.stacks.rules.StacksValidator;
import dev.sluice.chain.stacks.rules.TransactionRules;
import dev.sluice.config.Setting;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Policy;
import java.util.List;

/** Stacks. */
public final class Stacks implements Chain {
    public static final String NAME = "stacks";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(StacksValidator.MAX_KEYS, TransactionRules.REFUSE_MINER_PAYLOADS,
                TransactionRules.TESTNET_CHAIN_ID);
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        return new StacksValidator(policy, crypto);
    }
}
