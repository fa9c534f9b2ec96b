package dev.sluice.validation;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A fixed number of threads. The caller is one of them, so a single item is processed without a hand-over. */
final class WorkerPool implements AutoCloseable {
    private final int threads;
    private final ExecutorService helpers;

    WorkerPool(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
        this.threads = threads;
        this.helpers = Executors.newFixedThreadPool(Math.max(1, threads - 1),
                Thread.ofPlatform().name("sluice-verify-", 1).daemon().factory());
    }

    int threads() {
        return threads;
    }

    /** Runs the action on every item, and returns when all are done. Threads take items as they come free. */
    <T> void forEach(List<T> items, Consumer<T> action) {
        if (threads == 1 || items.size() <= 1) {
            items.forEach(action);
            return;
        }
        AtomicInteger next = new AtomicInteger();
        AtomicInteger unfinished = new AtomicInteger(items.size());
        // Wait for the items, not the threads: a thread may be busy with another caller's batch.
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        Runnable drain = () -> {
            try {
                for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
                    action.accept(items.get(i));
                    if (unfinished.decrementAndGet() == 0) {
                        done.complete(true);
                    }
                }
            } catch (RuntimeException | Error e) {
                done.completeExceptionally(e);
            }
        };
        for (int helper = Math.min(threads, items.size()) - 1; helper > 0; helper--) {
            helpers.execute(drain);
        }
        drain.run();
        done.join();
    }

    @Override
    public void close() {
        helpers.close();
    }
}
