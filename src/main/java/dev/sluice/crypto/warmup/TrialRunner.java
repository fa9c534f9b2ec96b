package dev.sluice.crypto.warmup;

import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/**
 * Where a gate runs its trials and reports their failures.
 *
 * @param longestWait for which a backlog waits for a scheme's first trial
 */
public record TrialRunner(Executor executor, Duration longestWait, Consumer<String> warnings) {
    /** Each trial gets a thread, which never keeps the process alive. */
    public static final TrialRunner BACKGROUND = new TrialRunner(
            trial -> Thread.ofPlatform().name("sluice-warm-up").daemon().start(trial), Duration.ofSeconds(2),
            message -> LoggerFactory.getLogger(VectorGate.class).warn(message));
}
