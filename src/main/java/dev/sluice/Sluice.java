package dev.sluice;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.core.Validator;
import dev.sluice.validation.ValidatorSettings;
import java.util.Map;

/** Makes validators that know every chain. Make one, share it among threads, and close it at the end. */
public final class Sluice {
    private Sluice() {}

    /** A validator with the default settings, and so a thread for each core. */
    public static Validator validator() {
        return validator(Map.of());
    }

    /**
     * A validator with some settings changed: {@code threads}, {@code crypto} and those of the policy, under the keys
     * of the config file. No file or variable is read.
     *
     * @throws IllegalArgumentException for an unknown key or a bad value, which the message names
     */
    public static Validator validator(Map<String, String> settings) {
        return Chains.validator(
                Settings.defaults(ValidatorSettings.ALL, Chains.POLICY_SETTINGS).with(settings, "the settings"));
    }
}
