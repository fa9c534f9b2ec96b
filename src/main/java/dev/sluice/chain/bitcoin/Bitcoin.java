package dev.sluice.chain.bitcoin;

import dev.sluice.chain.bitcoin.envelope.Unpacked;
import dev.sluice.chain.bitcoin.importer.BitcoinImporter;
import dev.sluice.chain.bitcoin.node.BitcoinLink;
import dev.sluice.chain.bitcoin.rules.ChainSettings;
import dev.sluice.chain.bitcoin.rules.Dialect;
import dev.sluice.chain.bitcoin.rules.ScriptValidator;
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
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Bitcoin, as Bitcoin Core judges it. */
public final class Bitcoin implements Chain {
    public static final String NAME = "bitcoin";

    private static final ChainSettings SETTINGS = ChainSettings.of(NAME, "4MB");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> aliases() {
        return List.of("btc", "xbt");
    }

    @Override
    public Importer importer() {
        return new BitcoinImporter();
    }

    @Override
    public Optional<TrafficGenerator<?>> traffic() {
        return Optional.of(BitcoinGenerator.bitcoin());
    }

    @Override
    public Optional<Outpoints.Reader> outpoints() {
        return Optional.of(tx -> Transaction.decode(tx, Transaction.Encoding.WITNESS).outpoints());
    }

    @Override
    public Optional<NodeLink> nodeLink() {
        return Optional.of(new BitcoinLink(UnaryOperator.identity()));
    }

    @Override
    public List<Setting<?>> settings() {
        return SETTINGS.all();
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        RuleSet rules = switch (policy.get(SETTINGS.rules())) {
            case MEMPOOL -> RuleSet.BITCOIN_MEMPOOL;
            case CONSENSUS -> RuleSet.BITCOIN_CONSENSUS;
        };
        return new ScriptValidator(new BitcoinDialect(rules), SETTINGS, policy, crypto);
    }

    private record BitcoinDialect(RuleSet rules) implements Dialect {
        @Override
        public Unpacked unpack(Submission submission) {
            return new Unpacked(Transaction.decode(submission.tx(), Transaction.Encoding.WITNESS), submission::spent);
        }

        @Override
        public TransactionRules transactionRules() {
            return TransactionRules.BITCOIN;
        }

        @Override
        public RuleSet scriptRules(String network, Transaction tx, Output spent, @Nullable Long height) {
            return rules;
        }
    }
}
