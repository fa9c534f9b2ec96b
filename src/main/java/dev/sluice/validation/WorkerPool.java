package dev.sluice.validation;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * A fixed number of threads, which run whole batches and help with each other's. A thread that calls {@link #forEach}
 * counts as one of them, so a single item is processed without a hand-over.
 */
final class WorkerPool implements AutoCloseable {
    private final int threads;
    private final ExecutorService workers;
    private final AtomicInteger waitingBatches = new AtomicInteger();

    WorkerPool(int threads) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
        this.threads = threads;
        this.workers = Executors.newFixedThreadPool(threads,
                Thread.ofPlatform().name("sluice-verify-", 1).daemon().factory());
    }

    int threads() {
        return threads;
    }

    /** Runs a batch in the background. Batches start in the order in which they come. */
    void execute(Runnable batch) {
        waitingBatches.incrementAndGet();
        try {
            workers.execute(() -> {
                waitingBatches.decrementAndGet();
                batch.run();
            });
        } catch (RejectedExecutionException e) {
            waitingBatches.decrementAndGet();
            throw e;
        }
    }

    boolean hasWaitingBatch() {
        return waitingBatches.get() > 0;
    }

    /** Runs the action on every item, and returns when all are done. Threads take items as they come free. */
    <T> void forEach(List<T> items, Consumer<T> action) {
        if (threads == 1 || items.size() <= 1) {
            items.forEach(action);
            return;
        }
        var loop = new Loop<>(items, action);
        for (int helper = Math.min(threads, items.size()) - 1; helper > 0; helper--) {
            loop.askForHelp();
        }
        while (loop.hasItems()) {
            loop.runNext();
        }
        // Wait for the items, not the threads: a thread may be busy with another batch.
        loop.done.join();
    }

    @Override
    public void close() {
        workers.close();
    }

    private final class Loop<T> {
        private final List<T> items;
        private final Consumer<T> action;
        private final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger unfinished;
        private final CompletableFuture<Boolean> done = new CompletableFuture<>();

        Loop(List<T> items, Consumer<T> action) {
            this.items = items;
            this.action = action;
            this.unfinished = new AtomicInteger(items.size());
        }

        boolean hasItems() {
            return next.get() < items.size() && !done.isDone();
        }

        void runNext() {
            int index = next.getAndIncrement();
            if (index >= items.size()) {
                return;
            }
            try {
                action.accept(items.get(index));
                if (unfinished.decrementAndGet() == 0) {
                    done.complete(true);
                }
            } catch (RuntimeException | Error e) {
                done.completeExceptionally(e);
            }
        }

        void askForHelp() {
            try {
                workers.execute(this::help);
            } catch (RejectedExecutionException _) {
                // The pool is closing. The caller of forEach runs the items that are left.
            }
        }

        /** A batch that has no thread at all comes first, so the helper then queues again behind it. */
        private void help() {
            while (hasItems()) {
                if (hasWaitingBatch()) {
                    askForHelp();
                    return;
                }
                runNext();
            }
        }
    }
}
