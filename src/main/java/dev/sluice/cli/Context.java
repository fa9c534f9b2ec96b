package dev.sluice.cli;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.core.judge.BatchValidator;
import dev.sluice.core.judge.Policy;
import dev.sluice.core.judge.ValidatorSettings;
import dev.sluice.crypto.Crypto;
import dev.sluice.stream.DataDir;
import dev.sluice.stream.StreamSettings;
import java.nio.file.Path;
/** What every command runs with. */
record Context(Settings settings, Terminal terminal, Lifetime lifetime) {
    Policy policy() {
        return new Policy(settings, Chains.POLICY_SETTINGS);
    }

    int threads() {
        return ValidatorSettings.threads(settings);
    }

    Crypto crypto() {
        return settings.get(ValidatorSettings.CRYPTO).verifiers();
    }

    BatchValidator validator(Crypto crypto, int threads) {
        return new BatchValidator(Chains.ALL, policy(), crypto, threads);
    }

    DataDir dataDir() {
        return DataDir.open(Path.of(settings.get(StreamSettings.DATA_DIR)));
    }
}
