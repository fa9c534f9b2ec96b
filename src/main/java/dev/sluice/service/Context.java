package dev.sluice.service;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.crypto.Crypto;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.spi.Policy;
import dev.sluice.terminal.Terminal;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.ValidatorSettings;
import java.nio.file.Path;

/** What every command runs with. */
public record Context(Settings settings, Terminal terminal, Lifetime lifetime) {
    public Policy policy() {
        return new Policy(settings, Chains.POLICY_SETTINGS);
    }

    public int threads() {
        return ValidatorSettings.threads(settings);
    }

    public Crypto crypto() {
        return settings.get(ValidatorSettings.CRYPTO).verifiers();
    }

    public BatchValidator validator(Crypto crypto, int threads) {
        return new BatchValidator(Chains.ALL, policy(), crypto, threads);
    }

    public Advisor advisor(Crypto crypto) {
        return new Advisor(Chains.ALL, policy(), crypto);
    }

    public DataDir dataDir() {
        return DataDir.open(Path.of(settings.get(KafkaSettings.DATA_DIR)));
    }
}
