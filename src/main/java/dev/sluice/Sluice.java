package dev.sluice;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.core.Validator;
import dev.sluice.validation.ValidatorSettings;
import java.util.Map;

/**
 * Makes validators for all of Sluice's chains. Make one, share it among threads, and close it at the end.
 *
 * <pre>{@code
 * try (Validator validator = Sluice.validator()) {
 *     Verdict verdict = validator.validate(
 *             Submission.of("BTC", Bytes.fromHex(txHex), List.of(SpentOutput.of(Bytes.fromHex(spentHex)))));
 *     System.out.println(verdict.isAccepted() ? verdict.txId() : verdict.rejection());
 * }
 * }</pre>
 */
public final class Sluice {
    private Sluice() {}

    /** A validator with the default settings, which uses one thread for each core. */
    public static Validator validator() {
        return validator(Map.of());
    }

    /**
     * A validator with some settings changed. It takes {@code threads}, {@code crypto} and the policy's settings, under
     * the keys that they have in the config file. It reads no file and no environment variable.
     *
     * @throws IllegalArgumentException for an unknown key or a bad value, which the message names
     */
    public static Validator validator(Map<String, String> settings) {
        return new AliasValidator(Chains.validator(Settings.defaults(ValidatorSettings.ALL, Chains.POLICY_SETTINGS)
                .with(Chains.withCanonicalKeys(settings), "the settings")));
    }
}
