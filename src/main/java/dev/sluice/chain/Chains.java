package dev.sluice.chain;

import dev.sluice.chain.accumulate.Accumulate;
import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.generic.Generic;
import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.stacks.Stacks;
import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.spi.Chain;
import dev.sluice.spi.Policy;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.PolicySettings;
import dev.sluice.validation.ValidatorSettings;
import java.util.List;
import java.util.Map;

/** The register of chains. */
public final class Chains {
    public static final List<Chain> ALL = List.of(new Ckb(), new Bitcoin(), new Bsv(), new Stacks(), new Oasis(),
            new Accumulate(), new Generic());

    public static final List<Setting<?>> POLICY_SETTINGS = PolicySettings.of(ALL);

    private Chains() {}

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
