package dev.sluice.chain.ckb;

import dev.sluice.chain.ckb.diagnosis.CkbDiagnoser;
import dev.sluice.chain.ckb.diagnosis.CkbRepairer;
import dev.sluice.chain.ckb.importer.CkbImporter;
import dev.sluice.chain.ckb.node.CkbLink;
import dev.sluice.chain.ckb.rules.Budget;
import dev.sluice.chain.ckb.rules.CkbValidator;
import dev.sluice.chain.ckb.rules.KnownLocks;
import dev.sluice.chain.ckb.traffic.CkbGenerator;
import dev.sluice.chain.ckb.wire.CkbOutpoints;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Nervos CKB. */
public final class Ckb implements Chain {
    public static final String NAME = "ckb";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> aliases() {
        return List.of("nervos");
    }

    @Override
    public Importer importer() {
        return new CkbImporter();
    }

    @Override
    public Optional<TrafficGenerator<?>> traffic() {
        return Optional.of(new CkbGenerator());
    }

    @Override
    public Optional<Outpoints.Reader> outpoints() {
        return Optional.of(CkbOutpoints::of);
    }

    @Override
    public Optional<NodeLink> nodeLink() {
        return Optional.of(new CkbLink());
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

    @Override
    public Diagnoser diagnoser(Policy policy, Crypto crypto) {
        return new CkbDiagnoser(policy, crypto);
    }

    @Override
    public Repairer repairer(Policy policy, Crypto crypto) {
        return new CkbRepairer(policy, crypto);
    }
}
