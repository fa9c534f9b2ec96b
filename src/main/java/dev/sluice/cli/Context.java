package dev.sluice.cli;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.core.CryptoMode;
import dev.sluice.core.Policy;
import dev.sluice.core.judge.BatchValidator;
import dev.sluice.crypto.Crypto;
import dev.sluice.stream.DataDir;
import dev.sluice.stream.StreamSettings;
import java.nio.file.Path;
/** What every command runs with. */
record Context(Settings settings, Terminal terminal, Lifetime lifetime) {
    Policy policy() {
        return new Policy(settings, Options.POLICY);
    }

    int threads() {
        int threads = settings.get(Options.THREADS);
        return threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    }

    Crypto crypto() {
        return settings.get(Options.CRYPTO) == CryptoMode.FAST ? Crypto.fast() : Crypto.reference();
    }

    BatchValidator validator(Crypto crypto, int threads) {
        return new BatchValidator(Chains.ALL, policy(), crypto, threads);
    }

    DataDir dataDir() {
        return DataDir.open(Path.of(settings.get(StreamSettings.DATA_DIR)));
    }
}
