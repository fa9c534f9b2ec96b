package dev.sluice.chain.bitcoin;

import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.bitcoin.envelope.Unpacked;
import dev.sluice.chain.bitcoin.importer.BsvImporter;
import dev.sluice.chain.bitcoin.node.BitcoinLink;
import dev.sluice.chain.bitcoin.rules.ChainSettings;
import dev.sluice.chain.bitcoin.rules.Dialect;
import dev.sluice.chain.bitcoin.rules.ScriptValidator;
import dev.sluice.chain.bitcoin.rules.Strictness;
import dev.sluice.chain.bitcoin.rules.Upgrades;
import dev.sluice.chain.bitcoin.script.Era;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.traffic.BitcoinGenerator;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.TransactionRules;
import dev.sluice.config.Setting;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Importer;
import dev.sluice.spi.NodeLink;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.Policy;
import dev.sluice.spi.TrafficGenerator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** BSV, as Bitcoin SV judges it since the Chronicle upgrade. */
public final class Bsv implements Chain {
    public static final String NAME = "bsv";

    private static final ChainSettings SETTINGS = ChainSettings.of(NAME, "10MiB");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> aliases() {
        return List.of("bitcoinsv", "bitcoin-sv", "bitcoin sv");
    }

    @Override
    public Importer importer() {
        return new BsvImporter();
    }

    @Override
    public Optional<TrafficGenerator<?>> traffic() {
        return Optional.of(BitcoinGenerator.bsv());
    }

    @Override
    public Optional<Outpoints.Reader> outpoints() {
        return Optional.of(tx -> Envelopes.unpack(tx, List.of()).tx().outpoints());
    }

    @Override
    public Optional<NodeLink> nodeLink() {
        return Optional.of(new BitcoinLink(tx -> Envelopes.unpack(tx, List.of()).tx().encode()));
    }

    @Override
    public List<Setting<?>> settings() {
        return SETTINGS.all();
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        return new ScriptValidator(new BsvDialect(policy.get(SETTINGS.rules())), SETTINGS, policy, crypto);
    }

    private record BsvDialect(Strictness strictness) implements Dialect {
        @Override
        public Unpacked unpack(Submission submission) {
            return Envelopes.unpack(submission.tx(), submission.spent());
        }

        @Override
        public TransactionRules transactionRules() {
            return strictness == Strictness.MEMPOOL ? TransactionRules.BSV_MEMPOOL : TransactionRules.BSV_CONSENSUS;
        }

        @Override
        public RuleSet scriptRules(String network, Transaction tx, Output spent, @Nullable Long height) {
            Era era = Upgrades.of(network).eraOf(spent, height);
            return strictness == Strictness.MEMPOOL
                    ? RuleSet.bsvMempool(era, tx.version())
                    : RuleSet.bsvConsensus(era, tx.version());
        }
    }
}
