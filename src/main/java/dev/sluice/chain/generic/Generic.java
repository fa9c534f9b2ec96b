package dev.sluice.chain.generic;

import dev.sluice.chain.generic.tx.Names;
import dev.sluice.config.Setting;
import dev.sluice.core.judge.Chain;
import dev.sluice.core.judge.Judge;
import dev.sluice.core.judge.Policy;
import dev.sluice.crypto.Crypto;
import java.util.List;

/** Sluice's own format, for a ledger that has no validator yet. */
public final class Generic implements Chain {
    public static final String NAME = "generic";

    @Override
    public String name() {
        return NAME;
    }

    /** A private ledger chooses its own name. */
    @Override
    public boolean hasNetwork(String network) {
        return Names.isValid(network);
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(GenericJudge.MAX_SIGNATURES);
    }

    @Override
    public Judge judge(Policy policy, Crypto crypto) {
        return new GenericJudge(policy, crypto);
    }
}
