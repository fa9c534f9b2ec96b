package dev.sluice.cli.option;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Runs jobs on several threads, and hands their results on in the order of the jobs. Few are under way at a time, so
 * memory stays level however many there are. One thread submits.
 */
public final class OrderedExecutor<R> implements AutoCloseable {
    private static final int BYTES_UNDER_WAY = 32 << 20;
    private static final int JOBS_PER_THREAD = 3;

    private final ExecutorService pool;
    private final Consumer<R> consumer;
    private final Semaphore room = new Semaphore(BYTES_UNDER_WAY);
    private final int leastWeight;
    private volatile boolean failed;
    private CompletableFuture<?> last = CompletableFuture.completedFuture(true);

    public OrderedExecutor(int threads, Consumer<R> consumer) {
        this.pool = Executors.newFixedThreadPool(threads,
                Thread.ofPlatform().name("sluice-work-", 1).daemon().factory());
        this.consumer = consumer;
        this.leastWeight = BYTES_UNDER_WAY / (JOBS_PER_THREAD * threads);
    }

    /** Waits for room for a job that holds so many bytes. Throws what an earlier job, or the consumer, threw. */
    public void submit(long bytes, Supplier<R> job) {
        int weight = Math.clamp(bytes, leastWeight, BYTES_UNDER_WAY);
        room.acquireUninterruptibly(weight);
        if (failed) {
            room.release(weight);
            finish();
        }
        CompletableFuture<R> result = CompletableFuture.supplyAsync(job, pool);
        // Unlike thenAcceptBoth, this passes an earlier failure on without waiting for the job.
        last = last.thenCompose(_ -> result).thenAccept(consumer)
                .whenComplete((_, failure) -> {
                    if (failure != null) {
                        failed = true;
                    }
                    room.release(weight);
                });
    }

    /** Waits until every result is handed on. */
    public void finish() {
        try {
            last.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Lets the jobs under way end, so that their results are not lost to a later failure. */
    @Override
    public void close() {
        if (failed) {
            pool.shutdownNow();
        } else {
            pool.close();
        }
    }
}
