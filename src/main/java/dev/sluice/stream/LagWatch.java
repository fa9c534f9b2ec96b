package dev.sluice.stream;

import java.time.Duration;
import java.time.Instant;
import java.util.OptionalLong;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
/** Samples how far the whole pipeline is behind the raw topic. */
public final class LagWatch implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofSeconds(2);
    private static final Duration STALE = Duration.ofSeconds(10);

    private record Sample(OptionalLong records, Instant taken) {}

    private final ScheduledExecutorService timer = Executors
            .newSingleThreadScheduledExecutor(Thread.ofPlatform().name("sluice-lag-watch").daemon().factory());
    private volatile Sample last = new Sample(OptionalLong.empty(), Instant.EPOCH);

    public LagWatch(Cluster cluster) {
        var _ = timer.scheduleWithFixedDelay(() -> last = new Sample(cluster.lag(), Instant.now()), 0,
                INTERVAL.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    /** Empty while Kafka does not say. */
    public OptionalLong records() {
        Sample sample = last;
        return Instant.now().isAfter(sample.taken().plus(STALE)) ? OptionalLong.empty() : sample.records();
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
