package dev.sluice.spi;

import dev.sluice.config.Setting;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.node.NodeLink;
import java.util.List;
import java.util.Optional;

/** Everything that Sluice knows about one chain. {@code Chains} registers each implementation. */
public interface Chain {
    /** The name that submissions use, in lower case. */
    String name();

    /** Tickers and other names that users may give instead, in lower case. */
    default List<String> aliases() {
        return List.of();
    }

    default boolean hasNetwork(String network) {
        return network.equals(Submission.MAINNET) || network.equals(Submission.TESTNET);
    }

    /** Whether a transaction says which keys sign it. If not, that is known only after verifying. */
    default boolean namesSigners() {
        return false;
    }

    /** The chain's own part of the policy. Each key starts with the chain's name and a dot. */
    default List<Setting<?>> settings() {
        return List.of();
    }

    /** The rules under one policy. The validator must check each key that signs against {@code SignerRules}. */
    ChainValidator validator(Policy policy, Crypto crypto);

    /** Names a signer's mistake, for {@code verify --explain}. */
    default Diagnoser diagnoser(Policy policy, Crypto crypto) {
        return Diagnoser.NONE;
    }

    default Repairer repairer(Policy policy, Crypto crypto) {
        return Repairer.NONE;
    }

    /** Reads the files that the chain's own tools write. Bare hex and binary need no importer. */
    default Importer importer() {
        return Importer.NONE;
    }

    default Optional<TrafficGenerator<?>> traffic() {
        return Optional.empty();
    }

    /** Present on chains whose transactions spend the outputs of earlier ones. */
    default Optional<Outpoints.Reader> outpoints() {
        return Optional.empty();
    }

    default Optional<NodeLink> nodeLink() {
        return Optional.empty();
    }
}
