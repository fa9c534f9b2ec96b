package dev.sluice.kafka;

import dev.sluice.config.Settings;
import java.time.Duration;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.slf4j.LoggerFactory;

/** A Kafka cluster that has answered: its topics, and clients for them. */
public final class Cluster implements AutoCloseable {
    private final String address;
    private final Settings settings;
    private final Clients clients;
    private final Admin admin;
    private final Topics topics;
    private final boolean isLongRunning;

    private Cluster(String address, Settings settings, boolean isLongRunning) {
        this.isLongRunning = isLongRunning;
        this.address = address;
        this.settings = settings;
        this.clients = new Clients(address, settings);
        this.admin = clients.admin();
        this.topics = new Topics(admin, address, settings);
    }

    /** Connects to the bootstrap server, or else to where an embedded broker would be. */
    public static Cluster connect(Settings settings) {
        return connect(addressIn(settings), settings);
    }

    public static String addressIn(Settings settings) {
        String address = settings.get(KafkaSettings.BOOTSTRAP_SERVER);
        return address.isEmpty() ? EmbeddedBroker.addressOf(settings.get(KafkaSettings.KAFKA_PORT)) : address;
    }

    /** For a long-running command: it waits longer, says so, and gives up early if {@code stop} completes. */
    public static Cluster await(String address, Settings settings, Future<?> stop) {
        var cluster = new Cluster(address, settings, true);
        Duration patience = KafkaSettings.startTimeout(settings);
        long start = System.nanoTime();
        try {
            for (int tries = 0; cluster.topics.brokersIfAnswering().isEmpty(); tries++) {
                Duration waited = Duration.ofNanos(System.nanoTime() - start);
                if (stop.isDone() || settings.isSet(KafkaSettings.CONNECT_TIMEOUT) || waited.compareTo(patience) > 0) {
                    throw cluster.topics.noAnswer((stop.isDone() ? waited : patience).toMillis());
                }
                if (tries == 0) {
                    LoggerFactory.getLogger(Cluster.class).warn("Waiting up to {} s for Kafka at {} to answer; check"
                            + " --bootstrap-server and kafka.security.protocol", patience.toSeconds(), address);
                }
            }
            return cluster;
        } catch (RuntimeException e) {
            cluster.close();
            throw e;
        }
    }

    /**
     * Connects to the address.
     *
     * @throws PipelineException if no broker answers there
     */
    public static Cluster connect(String address, Settings settings) {
        var cluster = new Cluster(address, settings, false);
        try {
            cluster.topics.brokers();
            return cluster;
        } catch (RuntimeException e) {
            cluster.close();
            throw e;
        }
    }

    public String address() {
        return address;
    }

    public Settings settings() {
        return settings;
    }

    public String name(Topic topic) {
        return topic.in(settings);
    }

    public Topics topics() {
        return topics;
    }

    /** The same, but a long-running command waits for them as long as it does for the cluster. */
    public Topics topicsAtStart() {
        return isLongRunning ? topics.patient() : topics;
    }

    public Clients clients() {
        return clients;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
