package dev.sluice.status;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterQueries;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks the pipeline all the time, so that a stall is known before anyone looks. */
public final class StatusMonitor implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    private final ClusterQueries queries;
    private final Thread thread;
    private volatile @Nullable PipelineStatus latest;

    public StatusMonitor(Cluster cluster) {
        this.queries = new ClusterQueries(cluster);
        var probe = new StatusProbe(cluster, queries);
        this.thread = Thread.ofPlatform().name("sluice-status").daemon().start(() -> watch(probe));
    }

    public PipelineStatus latest() {
        return Objects.requireNonNullElse(latest, PipelineStatus.unknown("Kafka has not answered yet"));
    }

    private void watch(StatusProbe probe) {
        try {
            while (true) {
                try {
                    latest = probe.check();
                } catch (RuntimeException e) {
                    latest = PipelineStatus.unknown(e.toString());
                }
                Thread.sleep(INTERVAL);
            }
        } catch (InterruptedException _) {
            // Closed.
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        queries.close();
    }
}
