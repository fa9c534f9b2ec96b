package dev.sluice.validation;

import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.config.ValueType;
import java.util.List;

/** The settings of a validator that can't change a verdict. */
public final class ValidatorSettings {
    public static final Setting<Integer> THREADS = new Setting<>("threads", ValueType.integer(0, 1024), "0",
            "The number of threads that validate. 0 means one for each core.");
    public static final Setting<CryptoMode> CRYPTO = new Setting<>("crypto", ValueType.oneOf(CryptoMode.class), "fast",
            "The signature verifiers: fast, or reference to use only Bouncy Castle, one signature at a time. Both give the same verdicts.");

    public static final List<Setting<?>> ALL = List.of(THREADS, CRYPTO);

    private ValidatorSettings() {}

    public static int threads(Settings settings) {
        int threads = settings.get(THREADS);
        return threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    }
}
