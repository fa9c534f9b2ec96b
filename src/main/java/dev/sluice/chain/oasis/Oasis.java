package dev.sluice.chain.oasis;

import dev.sluice.config.Setting;
import dev.sluice.core.judge.Chain;
import dev.sluice.core.judge.Judge;
import dev.sluice.core.judge.Policy;
import dev.sluice.crypto.Crypto;
import java.util.List;

/** Oasis. A network is {@code mainnet}, {@code testnet} or any chain context. */
public final class Oasis implements Chain {
    public static final String NAME = "oasis";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean hasNetwork(String network) {
        return Chain.super.hasNetwork(network) || Networks.isChainContext(network);
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(KeyRules.DENIED_KEYS, OasisJudge.MAX_TX_BYTES, Networks.MAINNET, Networks.TESTNET);
    }

    @Override
    public Judge judge(Policy policy, Crypto crypto) {
        return new OasisJudge(policy, crypto);
    }
}
