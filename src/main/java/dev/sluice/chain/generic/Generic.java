package dev.sluice.chain.generic;

import dev.sluice.chain.generic.importer.GenericImporter;
import dev.sluice.chain.generic.rules.GenericDiagnoser;
import dev.sluice.chain.generic.rules.GenericRepairer;
import dev.sluice.chain.generic.rules.GenericValidator;
import dev.sluice.chain.generic.traffic.GenericGenerator;
import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Digests;
import dev.sluice.chain.generic.wire.Encoder;
import dev.sluice.chain.generic.wire.Names;
import dev.sluice.config.Setting;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Diagnoser;
import dev.sluice.spi.Importer;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.Policy;
import dev.sluice.spi.Repairer;
import dev.sluice.spi.TrafficGenerator;
import java.util.List;
import java.util.Optional;

/** Sluice's own format, for a ledger that has no validator yet. */
public final class Generic implements Chain {
    public static final String NAME = "generic";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean namesSigners() {
        return true;
    }

    /** A private ledger chooses its own name. */
    @Override
    public boolean hasNetwork(String network) {
        return Names.isValid(network);
    }

    @Override
    public Importer importer() {
        return new GenericImporter();
    }

    @Override
    public Optional<TrafficGenerator<?>> traffic() {
        return Optional.of(new GenericGenerator());
    }

    @Override
    public Optional<Outpoints.Reader> outpoints() {
        return Optional.of(Generic::outpointsOf);
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(GenericValidator.MAX_SIGNATURES);
    }

    @Override
    public ChainValidator validator(Policy policy, Crypto crypto) {
        return new GenericValidator(policy, crypto);
    }

    @Override
    public Diagnoser diagnoser(Policy policy, Crypto crypto) {
        return new GenericDiagnoser(crypto);
    }

    @Override
    public Repairer repairer(Policy policy, Crypto crypto) {
        return new GenericRepairer(policy, crypto);
    }

    private static Outpoints outpointsOf(Bytes encoded) {
        var tx = Decoder.transaction(encoded);
        return new Outpoints(Digests.id(tx).toHex(),
                tx.inputs().stream().map(input -> input.txId() + ":" + Integer.toUnsignedString(input.index()))
                        .toList(),
                tx.outputs().stream().map(output -> SpentOutput.of(Encoder.encode(output))).toList());
    }
}
