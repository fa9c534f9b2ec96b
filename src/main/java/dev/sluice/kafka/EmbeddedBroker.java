package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Kafka broker in this process, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";

    private final DataDir.Claim claim;
    private final KafkaRaftServer server;
    private final String address;
    private final DiskWatch disk;

    private EmbeddedBroker(DataDir.Claim claim, KafkaRaftServer server, String address, DiskWatch disk) {
        this.disk = disk;
        this.claim = claim;
        this.server = server;
        this.address = address;
    }

    /**
     * Starts on the port, or on a free one for 0, and returns once it serves.
     *
     * @throws PipelineException if the port or the folder is taken
     */
    public static EmbeddedBroker start(DataDir data, int port) {
        return start(data, port, Map.of());
    }

    public static EmbeddedBroker start(DataDir data, int port, Map<String, String> overrides) {
        Properties config = new Properties();
        config.putAll(KafkaDefaults.broker());
        config.putAll(overrides);
        String address;
        // Kafka takes seconds to give up on a port in use, so it is tried first.
        try (ServerSocket clients = bind(port); ServerSocket quorum = bind(0)) {
            address = addressOf(clients.getLocalPort());
            String controller = addressOf(quorum.getLocalPort());
            config.setProperty("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller);
            config.setProperty("controller.quorum.voters", config.getProperty("node.id") + "@" + controller);
        } catch (IOException e) {
            throw new PipelineException("can't listen on port " + port + " (" + e.getMessage()
                    + "); choose another with --kafka-port, or join the broker there with --bootstrap-server");
        }
        DataDir.Claim claim = data.claimBroker();
        var disk = new DiskWatch(claim.folder());
        try {
            return new EmbeddedBroker(claim, startServer(claim.folder(), config), address, disk);
        } catch (Exception e) {
            disk.close();
            claim.close();
            DiskWatch.requireRoom(claim.folder());
            throw new PipelineException("the embedded broker did not start", e);
        }
    }

    public static String addressOf(int port) {
        return HOST + ":" + port;
    }

    private static ServerSocket bind(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.ofLiteral(HOST));
    }

    private static KafkaRaftServer startServer(Path folder, Properties config) throws Exception {
        String logs = folder.resolve("logs").toAbsolutePath().toString();
        if (logs.contains(",")) {
            throw new IOException("Kafka can't keep its data under a path with a comma, " + logs);
        }
        config.setProperty("log.dirs", logs);
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(Integer.parseInt(config.getProperty("node.id")))
                .setClusterId(DataDir.remembered(folder.resolve("cluster-id"), () -> Uuid.randomUuid().toString()))
                .addDirectory(logs)
                .setMetadataLogDirectory(logs)
                .setControllerListenerName(config.getProperty("controller.listener.names"))
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setIgnoreFormatted(true)
                .run();
        var server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
        try {
            server.startup();
        } catch (RuntimeException e) {
            server.shutdown();
            throw e;
        }
        return server;
    }

    public String address() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
        disk.close();
        claim.close();
    }
}
