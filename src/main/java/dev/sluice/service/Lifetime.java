package dev.sluice.service;

import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Lets a command that runs until it is stopped end in good order on SIGTERM or Ctrl-C, with its own exit code. */
public final class Lifetime {
    private final CompletableFuture<Boolean> stopRequest = new CompletableFuture<>();
    private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    private volatile boolean graceful;

    /** Completes on a signal. Whoever asks for it must then return soon, as the process waits for that. */
    public CompletableFuture<?> stopRequest() {
        graceful = true;
        return stopRequest;
    }

    public void finish(int code) {
        exitCode.complete(code);
    }

    /** Empty if the command takes no notice of signals, so that the JVM's own exit code stands. */
    public OptionalInt stopAndAwaitExitCode() {
        stopRequest.complete(true);
        if (!graceful) {
            return OptionalInt.empty();
        }
        // The broker ends the JVM itself on a fatal error, from a thread that a clean stop would wait for.
        return OptionalInt.of(exitCode.completeOnTimeout(ExitCode.COULD_NOT_RUN, 60, TimeUnit.SECONDS).join());
    }
}
