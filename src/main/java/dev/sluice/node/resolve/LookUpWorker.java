package dev.sluice.node.resolve;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks up the outputs of waiting records at one node, in batches, on a thread of its own. Thread-safe. */
final class LookUpWorker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LookUpWorker.class);
    private static final long FIRST_PAUSE_MILLIS = 250;
    private static final long LONGEST_PAUSE_MILLIS = 2_000;
    /** At most one batch of repeated look-ups in this time, so that a flood of orphans does not flood the node. */
    private static final long RETRY_INTERVAL_MILLIS = 100;
    private static final long PROMPT_MILLIS = 500;

    private record Retry(long dueAt, long pauseMillis) {}

    private final OutputFinder finder;
    private final Consumer<Resolution> onAnswer;
    private final Set<Resolution> fresh = new LinkedHashSet<>();
    private final Set<Resolution> asking = new HashSet<>();
    private final Map<Resolution, Retry> retries = new LinkedHashMap<>();
    private final Thread thread;
    private long nextRetries = now();
    private long askingSince;
    private boolean wasPrompt = true;

    LookUpWorker(String chain, OutputFinder finder, Consumer<Resolution> onAnswer) {
        this.finder = finder;
        this.onAnswer = onAnswer;
        this.thread = Thread.ofPlatform().name("sluice-look-up-" + chain).daemon().start(this::work);
    }

    synchronized void add(Resolution resolution) {
        fresh.add(resolution);
        notifyAll();
    }

    synchronized void remove(Resolution resolution) {
        fresh.remove(resolution);
        asking.remove(resolution);
        retries.remove(resolution);
    }

    /** Whether records await their first look-up, at a node that is answering promptly. */
    synchronized boolean isMakingProgress() {
        return wasPrompt && (asking.isEmpty() || now() - askingSince < PROMPT_MILLIS)
                && (!fresh.isEmpty() || !retries.keySet().containsAll(asking));
    }

    private void work() {
        try {
            while (true) {
                List<Resolution> batch = nextBatch();
                var turn = new OutputFinder.Turn(false, List.of());
                try {
                    if (batch.isEmpty()) {
                        finder.keepChecking();
                        continue;
                    }
                    turn = finder.takeTurn(batch);
                } catch (RuntimeException | OutOfMemoryError e) {
                    LOG.error("A look-up failed; it will be tried again", e);
                }
                batch.forEach(onAnswer);
                finish(batch, turn);
            }
        } catch (InterruptedException _) {
            // Closed.
        }
    }

    @SuppressWarnings("WaitNotInLoop") // The caller loops.
    private synchronized List<Resolution> nextBatch() throws InterruptedException {
        if (fresh.isEmpty()) {
            wait(RETRY_INTERVAL_MILLIS);
        }
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        long now = now();
        List<Resolution> batch = new ArrayList<>(upToOneCall(fresh.stream()));
        batch.forEach(fresh::remove);
        if (now - nextRetries >= 0) {
            nextRetries = now + RETRY_INTERVAL_MILLIS;
            batch.addAll(upToOneCall(retries.entrySet().stream().filter(retry -> retry.getValue().dueAt() <= now)
                    .map(Map.Entry::getKey)));
        }
        asking.addAll(batch);
        askingSince = now;
        return batch;
    }

    private static List<Resolution> upToOneCall(Stream<Resolution> candidates) {
        var outpoints = new AtomicInteger();
        return candidates
                .takeWhile(
                        each -> outpoints.getAndAdd(each.nextOutpoints().size()) < OutputFinder.OUTPOINTS_PER_CALL)
                .toList();
    }

    private synchronized void finish(List<Resolution> batch, OutputFinder.Turn turn) {
        turn.unfinished().stream().filter(asking::remove).forEach(fresh::add);
        wasPrompt = turn.answered() && now() - askingSince < PROMPT_MILLIS;
        for (Resolution resolution : batch) {
            Retry last = retries.remove(resolution);
            if (asking.remove(resolution) && !resolution.isComplete()) {
                long pause = last == null ? FIRST_PAUSE_MILLIS : Math.min(2 * last.pauseMillis(), LONGEST_PAUSE_MILLIS);
                retries.put(resolution, new Retry(now() + pause, pause));
            }
        }
    }

    private static long now() {
        return System.nanoTime() / 1_000_000;
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
