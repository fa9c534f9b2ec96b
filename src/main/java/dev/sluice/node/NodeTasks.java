package dev.sluice.node;

import dev.sluice.config.SettingException;
import dev.sluice.kafka.PipelineException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/** Runs one task for each node, each on a thread of its own. If one fails, the others are stopped. */
public final class NodeTasks implements AutoCloseable {
    private static final Duration LAST_COMMIT = Duration.ofSeconds(6);

    private final CompletableFuture<Boolean> stop = new CompletableFuture<>();
    private final List<Thread> threads = new ArrayList<>();
    private final CompletableFuture<?> ended;
    private volatile boolean interrupted;

    /** A task must return soon after the future that it is given completes. */
    public NodeTasks(String what, List<Node> nodes, BiConsumer<Node, CompletableFuture<?>> task) {
        this.ended = CompletableFuture.allOf(nodes.stream().map(node -> CompletableFuture.runAsync(() -> {
            try {
                task.accept(node, stop);
            } catch (RuntimeException | Error e) {
                stop.complete(true);
                if (!interrupted) {
                    throw e instanceof SettingException setting ? setting : new PipelineException(what + " stopped", e);
                }
            }
        }, work -> threads.add(Thread.ofPlatform().name("sluice-" + what + "-" + node.chain().name()).start(work))))
                .toArray(CompletableFuture<?>[]::new));
    }

    /** Completes, normally, once all tasks have ended or failed. */
    public CompletableFuture<?> ended() {
        return ended.exceptionally(_ -> null);
    }

    /** Throws what a task failed with, once all have ended. */
    public void rethrowFailure() {
        if (ended.isCompletedExceptionally() && ended.exceptionNow() instanceof RuntimeException failure) {
            throw failure;
        }
    }

    /** Asks the tasks to stop, and waits for a call in progress for as long as given. */
    public void stop(Duration grace) {
        stop.complete(true);
        ended().thenApply(_ -> true).completeOnTimeout(false, grace.toMillis(), TimeUnit.MILLISECONDS).join();
    }

    /** Close the nodes first. A task that is still waiting for Kafka then is interrupted; it has committed nothing unsent. */
    @Override
    public void close() {
        stop(LAST_COMMIT);
        interrupted = !ended.isDone();
        threads.forEach(Thread::interrupt);
        ended().join();
    }
}
