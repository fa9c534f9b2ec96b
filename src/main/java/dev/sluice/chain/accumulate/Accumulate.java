package dev.sluice.chain.accumulate;

import dev.sluice.config.Setting;
import dev.sluice.core.judge.Chain;
import dev.sluice.core.judge.Judge;
import dev.sluice.core.judge.Policy;
import dev.sluice.crypto.Crypto;
import java.util.List;

/** Accumulate. */
public final class Accumulate implements Chain {
    public static final String NAME = "accumulate";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(AccumulateJudge.REQUIRE_THRESHOLD, AccumulateJudge.MAX_BYTES, AccumulateJudge.MAX_SIGNATURES);
    }

    @Override
    public Judge judge(Policy policy, Crypto crypto) {
        return new AccumulateJudge(policy, crypto);
    }
}
