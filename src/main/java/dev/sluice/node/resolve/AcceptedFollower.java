package dev.sluice.node.resolve;

import dev.sluice.chain.Chains;
import dev.sluice.core.Labels;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.kafka.VerdictDecoder;
import dev.sluice.node.NodeSettings;
import dev.sluice.record.RawRecord;
import dev.sluice.spi.Chain;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the accepted topic into the resolver's cache of parents, whichever instance accepted them. */
public final class AcceptedFollower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AcceptedFollower.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);
    /** What the smallest transaction takes in the cache. A start reads back as many records as the cache can hold. */
    private static final int BYTES_PER_PARENT = 350;

    private volatile boolean closed;

    public AcceptedFollower(Cluster cluster, InboxResolver resolver) {
        Thread.ofPlatform().name("sluice-parents").daemon().start(() -> follow(cluster, resolver));
    }

    private void follow(Cluster cluster, InboxResolver resolver) {
        boolean reported = false;
        while (!closed) {
            try (var reader = new TopicReader(cluster, Topic.ACCEPTED)) {
                int parents = cluster.settings().get(NodeSettings.INBOX_CACHE) / BYTES_PER_PARENT;
                reader.skipToLast(parents / reader.partitions());
                reported = false;
                while (!closed) {
                    reader.poll(POLL).forEach(record -> add(record, resolver));
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                if (!closed && !reported) {
                    reported = true;
                    LOG.warn("Can't read parents from {} ({}); trying again", cluster.name(Topic.ACCEPTED),
                            e.getMessage());
                }
                LockSupport.parkNanos(RETRY_PAUSE.toNanos());
            }
        }
    }

    private static void add(RawRecord record, InboxResolver resolver) {
        // The header saves decoding the verdicts of chains that have no outputs.
        if (Chains.named(record.labels().chain()).flatMap(Chain::outpoints).isPresent()) {
            VerdictDecoder.answer(record).ifPresent(accepted -> {
                Labels labels = accepted.verdict().labels();
                if (accepted.tx() != null && labels.chain() != null && labels.network() != null) {
                    resolver.addAccepted(labels.chain(), labels.network(), accepted.tx());
                }
            });
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
