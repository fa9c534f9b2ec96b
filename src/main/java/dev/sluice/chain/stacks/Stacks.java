package dev.sluice.chain.stacks;

import dev.sluice.chain.stacks.diagnosis.StacksDiagnoser;
import dev.sluice.chain.stacks.diagnosis.StacksRepairer;
import dev.sluice.chain.stacks.importer.StacksImporter;
import dev.sluice.chain.stacks.node.StacksLink;
import dev.sluice.chain.stacks.rules.StacksValidator;
import dev.sluice.chain.stacks.rules.TransactionRules;
import dev.sluice.chain.stacks.traffic.StacksGenerator;
import dev.sluice.config.Setting;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Diagnoser;
import dev.sluice.spi.Importer;
import dev.sluice.spi.Policy;
import dev.sluice.spi.Repairer;
import dev.sluice.spi.TrafficGenerator;
import dev.sluice.spi.node.NodeLink;
import java.util.List;
import java.util.Optional;

/** Stacks. */
public final class Stacks implements Chain {
    public static final String NAME = "stacks";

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
        return List.of("stx");
    }

    @Override
    public Importer importer() {
        return new StacksImporter();
    }

    @Override
    public Optional<TrafficGenerator<?>> traffic() {
        return Optional.of(new StacksGenerator());
    }

    @Override
    public Optional<NodeLink> nodeLink() {
        return Optional.of(new StacksLink());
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

    @Override
    public Diagnoser diagnoser(Policy policy, Crypto crypto) {
        return new StacksDiagnoser(crypto);
    }

    @Override
    public Repairer repairer(Policy policy, Crypto crypto) {
        return new StacksRepairer(crypto);
    }
}
