package dev.sluice.chain.bitcoin;

import dev.sluice.chain.bitcoin.diagnosis.ScriptDiagnoser;
import dev.sluice.chain.bitcoin.diagnosis.ScriptRepairer;
import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.bitcoin.importer.BsvImporter;
import dev.sluice.chain.bitcoin.node.BitcoinLink;
import dev.sluice.chain.bitcoin.rules.BitcoinDialect;
import dev.sluice.chain.bitcoin.rules.BsvDialect;
import dev.sluice.chain.bitcoin.rules.ChainSettings;
import dev.sluice.chain.bitcoin.rules.ScriptValidator;
import dev.sluice.chain.bitcoin.rules.Strictness;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.traffic.BitcoinGenerator;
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

/** BSV, as Bitcoin SV validates it since the Chronicle upgrade. */
public final class Bsv implements Chain {
    public static final String NAME = BsvDialect.CHAIN;

    private static final ChainSettings SETTINGS = ChainSettings.of(NAME, "10MiB",
            List.of(Strictness.MEMPOOL, Strictness.CONSENSUS));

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
        return Optional.of(new BitcoinLink(NAME, /* isBsv= */ true));
    }

    @Override
    public List<Setting<?>> settings() {
        return SETTINGS.all();
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        return new ScriptValidator(new BsvDialect(policy.get(SETTINGS.rules())), SETTINGS, policy, crypto);
    }

    @Override
    public Diagnoser diagnoser(Policy policy, Crypto crypto) {
        return new ScriptDiagnoser(new BsvDialect(policy.get(SETTINGS.rules())),
                new BitcoinDialect(RuleSet.BITCOIN_MEMPOOL, null), null, SETTINGS.costLimits(policy), crypto);
    }

    @Override
    public Repairer repairer(Policy policy, Crypto crypto) {
        return new ScriptRepairer(new BsvDialect(policy.get(SETTINGS.rules())), SETTINGS.costLimits(policy),
                new SignerRules(policy), crypto);
    }
}
