package dev.sluice.chain.bitcoin;

import dev.sluice.chain.bitcoin.diagnosis.ScriptDiagnoser;
import dev.sluice.chain.bitcoin.diagnosis.ScriptRepairer;
import dev.sluice.chain.bitcoin.importer.BitcoinImporter;
import dev.sluice.chain.bitcoin.node.BitcoinLink;
import dev.sluice.chain.bitcoin.relay.RelayRules;
import dev.sluice.chain.bitcoin.rules.BitcoinDialect;
import dev.sluice.chain.bitcoin.rules.BsvDialect;
import dev.sluice.chain.bitcoin.rules.ChainSettings;
import dev.sluice.chain.bitcoin.rules.Dialect;
import dev.sluice.chain.bitcoin.rules.ScriptValidator;
import dev.sluice.chain.bitcoin.rules.Strictness;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.traffic.BitcoinGenerator;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.config.Setting;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Diagnoser;
import dev.sluice.spi.Importer;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.Policy;
import dev.sluice.spi.Repairer;
import dev.sluice.spi.TrafficGenerator;
import dev.sluice.spi.node.NodeLink;
import dev.sluice.validation.SignerRules;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Bitcoin, as Bitcoin Core validates it. */
public final class Bitcoin implements Chain {
    public static final String NAME = BitcoinDialect.CHAIN;

    private static final ChainSettings SETTINGS = ChainSettings.of(NAME, "4MB", List.of(Strictness.values()));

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
        return Optional.of(new BitcoinLink(NAME, /* isBsv= */ false));
    }

    @Override
    public List<Setting<?>> settings() {
        return Stream.concat(SETTINGS.all().stream(), RelayRules.SETTINGS.stream()).toList();
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        return new ScriptValidator(dialect(policy), SETTINGS, policy, crypto);
    }

    @Override
    public Diagnoser diagnoser(Policy policy, Crypto crypto) {
        boolean remarks = policy.get(SETTINGS.rules()) == Strictness.MEMPOOL;
        return new ScriptDiagnoser(dialect(policy), new BsvDialect(Strictness.MEMPOOL),
                remarks ? new RelayRules(policy) : null, SETTINGS.costLimits(policy), crypto);
    }

    @Override
    public Repairer repairer(Policy policy, Crypto crypto) {
        return new ScriptRepairer(dialect(policy), SETTINGS.costLimits(policy), new SignerRules(policy), crypto);
    }

    private static Dialect dialect(Policy policy) {
        return switch (policy.get(SETTINGS.rules())) {
            case RELAY -> new BitcoinDialect(RuleSet.BITCOIN_MEMPOOL, new RelayRules(policy));
            case MEMPOOL -> new BitcoinDialect(RuleSet.BITCOIN_MEMPOOL, null);
            case CONSENSUS -> new BitcoinDialect(RuleSet.BITCOIN_CONSENSUS, null);
        };
    }
}
