package dev.sluice.chain.oasis;

import dev.sluice.chain.oasis.importer.OasisImporter;
import dev.sluice.chain.oasis.rules.KeyRules;
import dev.sluice.chain.oasis.rules.Networks;
import dev.sluice.chain.oasis.rules.OasisDiagnoser;
import dev.sluice.chain.oasis.rules.OasisValidator;
import dev.sluice.chain.oasis.traffic.OasisGenerator;
import dev.sluice.config.Setting;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Diagnoser;
import dev.sluice.spi.Importer;
import dev.sluice.spi.Policy;
import dev.sluice.spi.TrafficGenerator;
import java.util.List;
import java.util.Optional;

/** Oasis. A network is {@code mainnet}, {@code testnet} or any chain context. */
public final class Oasis implements Chain {
    public static final String NAME = "oasis";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean namesSigners() {
        return true;
    }

    @Override
    public boolean hasNetwork(String network) {
        return Chain.super.hasNetwork(network) || Networks.isChainContext(network);
    }

    @Override
    public List<String> aliases() {
        return List.of("rose");
    }

    @Override
    public Importer importer() {
        return new OasisImporter();
    }

    @Override
    public Optional<TrafficGenerator<?>> traffic() {
        return Optional.of(new OasisGenerator());
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(KeyRules.DENIED_KEYS, OasisValidator.MAX_TX_BYTES, Networks.MAINNET, Networks.TESTNET);
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        return new OasisValidator(policy, crypto);
    }

    @Override
    public Diagnoser diagnoser(Policy policy, Crypto crypto) {
        return new OasisDiagnoser(policy, crypto);
    }
}
