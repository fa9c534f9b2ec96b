package dev.sluice.chain.accumulate;

import dev.sluice.chain.accumulate.importer.AccumulateImporter;
import dev.sluice.chain.accumulate.rules.AccumulateValidator;
import dev.sluice.chain.accumulate.traffic.AccumulateGenerator;
import dev.sluice.config.Setting;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Importer;
import dev.sluice.spi.Policy;
import dev.sluice.spi.TrafficGenerator;
import java.util.List;
import java.util.Optional;

/** Accumulate. */
public final class Accumulate implements Chain {
    public static final String NAME = "accumulate";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean namesSigners() {
        return true;
    }

    @Override
    public List<String> aliases() {
        return List.of("acme");
    }

    @Override
    public Importer importer() {
        return new AccumulateImporter();
    }

    @Override
    public Optional<TrafficGenerator<?>> traffic() {
        return Optional.of(new AccumulateGenerator());
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(AccumulateValidator.REQUIRE_THRESHOLD, AccumulateValidator.MAX_BYTES,
                AccumulateValidator.MAX_SIGNATURES);
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        return new AccumulateValidator(policy, crypto);
    }
}
