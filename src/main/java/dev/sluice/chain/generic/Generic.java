package dev.sluice.chain.generic;

import dev.sluice.chain.generic.rules.GenericValidator;
import dev.sluice.chain.generic.wire.Names;
import dev.sluice.config.Setting;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Policy;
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
        return List.of(GenericValidator.MAX_SIGNATURES);
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        return new GenericValidator(policy, crypto);
    }
}
