package dev.sluice.chain.ckb;

import dev.sluice.chain.ckb.rules.Budget;
import dev.sluice.chain.ckb.rules.CkbValidator;
import dev.sluice.chain.ckb.rules.KnownLocks;
import dev.sluice.config.Setting;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Policy;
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
                List.of(CkbValidator.MAX_TX_BYTES, Budget.MAX_SIGNATURES, Budget.MAX_HASHED_BYTES));
        settings.addAll(KnownLocks.settings());
        return List.copyOf(settings);
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        return new CkbValidator(policy, crypto);
    }
}
