package dev.sluice.web.api;

import dev.sluice.config.Settings;
import dev.sluice.web.HttpError;
import io.javalin.http.HttpStatus;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Runs the steps of dry runs one at a time, so that they can't starve the pipeline of threads or heap. */
final class DryRunQueue {
    private final Semaphore turn = new Semaphore(1, true);
    private final Duration timeout;

    DryRunQueue(Settings settings) {
        this.timeout = settings.get(ApiSettings.TIMEOUT);
    }

    /** For a request that starts now, on the clock of {@link System#nanoTime}. */
    long deadline() {
        return System.nanoTime() + timeout.toNanos();
    }

    <T> T run(long deadline, Supplier<T> step) throws InterruptedException {
        long nanosLeft = deadline - System.nanoTime();
        if (nanosLeft <= 0 || !turn.tryAcquire(nanosLeft, TimeUnit.NANOSECONDS)) {
            throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE,
                    "the request took longer than http.timeout; send less at once");
        }
        try {
            return step.get();
        } finally {
            turn.release();
        }
    }
}
