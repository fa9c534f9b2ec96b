package dev.sluice.chain.stacks;

import dev.sluice.config.Setting;
import dev.sluice.core.judge.Chain;
import dev.sluice.core.judge.Judge;
import dev.sluice.core.judge.Policy;
import dev.sluice.crypto.Crypto;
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
        return List.of(StacksJudge.MAX_KEYS, TransactionRules.REFUSE_MINER_PAYLOADS, TransactionRules.TESTNET_CHAIN_ID);
    }

    @Override
    public Judge judge(Policy policy, Crypto crypto) {
        return new StacksJudge(policy, crypto);
    }
}
