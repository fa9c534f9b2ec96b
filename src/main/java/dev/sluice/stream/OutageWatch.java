package dev.sluice.stream;

import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says when the cluster stops answering, and when it is back. Kafka's clients only retry, and their logs are off. */
public final class OutageWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OutageWatch.class);
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final Thread thread;
    private volatile boolean answering = true;

    public OutageWatch(Cluster cluster) {
        this.cluster = cluster;
        this.thread = Thread.ofPlatform().name("sluice-outage-watch").daemon().start(this::watch);
    }

    public boolean isAnswering() {
        return answering;
    }

    private void watch() {
        try {
            while (true) {
                Thread.sleep(INTERVAL);
                boolean answers = cluster.answers();
                if (answers != answering && !Thread.currentThread().isInterrupted()) {
                    answering = answers;
                    if (answers) {
                        LOG.info("Kafka at {} answers again", cluster.address());
                    } else {
                        LOG.warn("Kafka at {} does not answer; Sluice waits for it, and loses nothing",
                                cluster.address());
                    }
                }
            }
        } catch (InterruptedException _) {
            // Closed.
        }
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
