package dev.sluice.kafka;

import dev.sluice.config.Settings;
import java.time.Duration;
import org.apache.kafka.clients.admin.Admin;

/** A Kafka cluster that has answered: its topics, and clients for them. */
public final class Cluster implements AutoCloseable {
    private final String address;
    private final Settings settings;
    private final Clients clients;
    private final Admin admin;
    private final Topics topics;

    private Cluster(String address, Settings settings) {
        this.address = address;
        this.settings = settings;
        this.clients = new Clients(address, settings);
        this.admin = clients.admin();
        this.topics = new Topics(admin, address, settings);
    }

    /** Connects to the bootstrap server, or else to where an embedded broker would be. */
    public static Cluster connect(Settings settings) {
        String address = settings.get(KafkaSettings.BOOTSTRAP_SERVER);
        return connect(address.isEmpty() ? EmbeddedBroker.addressOf(settings.get(KafkaSettings.KAFKA_PORT)) : address,
                settings);
    }

    /**
     * Connects to the address.
     *
     * @throws PipelineException if no broker answers there
     */
    public static Cluster connect(String address, Settings settings) {
        var cluster = new Cluster(address, settings);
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

    public Clients clients() {
        return clients;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
