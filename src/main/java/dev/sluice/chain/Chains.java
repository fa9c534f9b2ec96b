package dev.sluice.chain;

import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.spi.Chain;
import dev.sluice.spi.ChainNames;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.Policy;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.PolicySettings;
import dev.sluice.validation.ValidatorSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The registry of chains. All other packages learn of chains from here. */
public final class Chains {
    // Written with full names, so that adding a chain is one line.
    public static final List<Chain> ALL = List.of(
            new dev.sluice.chain.ckb.Ckb(),
            new dev.sluice.chain.bitcoin.Bitcoin(),
            new dev.sluice.chain.bitcoin.Bsv(),
            new dev.sluice.chain.stacks.Stacks(),
            new dev.sluice.chain.oasis.Oasis(),
            new dev.sluice.chain.accumulate.Accumulate(),
            new dev.sluice.chain.generic.Generic());

    public static final List<Setting<?>> POLICY_SETTINGS = PolicySettings.of(ALL);

    private static final ChainNames NAMES = new ChainNames(ALL);

    private Chains() {}

    public static Optional<Chain> named(@Nullable String name) {
        return ALL.stream().filter(chain -> chain.name().equals(name)).findFirst();
    }

    /** Whether Sluice can call a node of this chain, given its address. */
    public static boolean hasNodeLink(@Nullable String name) {
        return named(name).flatMap(Chain::nodeLink).isPresent();
    }

    /** Sluice's name for a ticker, or for a name in any case. An unknown name comes back in lower case. */
    public static String canonicalName(String text) {
        return NAMES.canonical(text);
    }

    /** The settings, with each key that starts with a chain's alias, such as {@code BTC.rules}, under its own name. */
    public static Map<String, String> withCanonicalKeys(Map<String, String> settings) {
        Map<String, String> renamed = new HashMap<>();
        settings.forEach((key, value) -> {
            int dot = Math.max(0, key.indexOf('.'));
            String name = named(canonicalName(key.substring(0, dot))).map(chain -> chain.name() + key.substring(dot))
                    .orElse(key);
            if (renamed.put(name, value) != null) {
                throw new IllegalArgumentException("'" + name + "' is set twice in the settings");
            }
        });
        return renamed;
    }

    /** Null if the bytes do not decode, or the chain is unknown or has no outputs. */
    public static @Nullable Outpoints outpoints(String chain, Bytes tx) {
        return named(chain).map(known -> Outpoints.of(known, tx)).orElse(null);
    }

    /** The default policy, with some settings changed. */
    public static Policy policy(Map<String, String> changes) {
        return new Policy(Settings.defaults(POLICY_SETTINGS).with(changes, "the policy"), POLICY_SETTINGS);
    }

    /** A validator of all chains, with the policy, the verifiers and the threads that the settings give. */
    public static BatchValidator validator(Settings settings) {
        return new BatchValidator(ALL, new Policy(settings, POLICY_SETTINGS),
                settings.get(ValidatorSettings.CRYPTO).verifiers(), ValidatorSettings.threads(settings));
    }
}
