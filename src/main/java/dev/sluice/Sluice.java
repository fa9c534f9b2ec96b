package dev.sluice;

import dev.sluice.chain.Chains;
import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.core.CryptoMode;
import dev.sluice.core.Policy;
import dev.sluice.core.Validator;
import dev.sluice.core.judge.BatchValidator;
import dev.sluice.core.judge.PolicySettings;
import dev.sluice.crypto.Crypto;
import java.util.List;
import java.util.Map;

/** Makes policies, and validators that know every chain. */
public final class Sluice {
    private Sluice() {}

    /**
     * The default policy with some settings changed, under the keys of the config file.
     *
     * @throws IllegalArgumentException for an unknown key or a bad value, which the message names
     */
    public static Policy policy(Map<String, String> settings) {
        List<Setting<?>> known = PolicySettings.of(Chains.ALL);
        return new Policy(Settings.defaults(known).with(settings, "the policy"), known);
    }

    /** A fast validator with the default policy and a thread for each core. */
    public static Validator validator() {
        return validator(policy(Map.of()), CryptoMode.FAST, Runtime.getRuntime().availableProcessors());
    }

    /** A validator that works on {@code threads} threads, the caller's among them. */
    public static Validator validator(Policy policy, CryptoMode mode, int threads) {
        return new BatchValidator(Chains.ALL, policy, mode == CryptoMode.FAST ? Crypto.fast() : Crypto.reference(),
                threads);
    }
}
