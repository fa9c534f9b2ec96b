package dev.sluice.chain.ckb;

import dev.sluice.config.Setting;
import dev.sluice.core.judge.Chain;
import dev.sluice.core.judge.Judge;
import dev.sluice.core.judge.Policy;
import dev.sluice.crypto.Crypto;
import java.util.ArrayList;
import java.util.List;
/** Nervos CKB. */
public final class Ckb implements Chain {
    public static final String NAME = "ckb";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Setting<?>> settings() {
        List<Setting<?>> settings = new ArrayList<>(
                List.of(CkbJudge.MAX_TX_BYTES, Budget.MAX_SIGNATURES, Budget.MAX_HASHED_BYTES));
        settings.addAll(KnownLocks.settings());
        return List.copyOf(settings);
    }

    @Override
    public Judge judge(Policy policy, Crypto crypto) {
        return new CkbJudge(policy, crypto);
    }
}
