package dev.sluice.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/**
 * Three real brokers on loopback, and a controller of their own in this JVM, so that two brokers can be down at once.
 * A broker runs in this JVM or, to be killed and paused, as a process.
 */
public final class KafkaCluster implements AutoCloseable {
    public static final List<Integer> BROKERS = List.of(1, 2, 3);
    private static final int CONTROLLER = 0;
    private static final String CLUSTER_ID = "c2x1aWNlLXRlc3RzLTAwMQ";
    private static final String COMMON = """
            controller.listener.names=CONTROLLER
            listener.security.protocol.map=CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT
            offsets.topic.num.partitions=2
            transaction.state.log.num.partitions=2
            auto.create.topics.enable=false
            group.initial.rebalance.delay.ms=0
            group.min.session.timeout.ms=1000
            transaction.abort.timed.out.transaction.cleanup.interval.ms=500
            broker.heartbeat.interval.ms=500
            broker.session.timeout.ms=4000
            replica.lag.time.max.ms=5000
            replica.fetch.backoff.ms=200
            leader.imbalance.check.interval.seconds=15
            log.cleaner.dedupe.buffer.size=8388608
            log.cleaner.backoff.ms=5000
            log.index.size.max.bytes=262144
            num.network.threads=1
            num.io.threads=2
            background.threads=2
            group.coordinator.threads=1
            """;

    private final Path folder;
    private final List<Integer> ports = new ArrayList<>();
    private final Map<Integer, KafkaRaftServer> servers = new ConcurrentHashMap<>();

    /** Starts the controller, and no broker. */
    public KafkaCluster(Path folder) throws Exception {
        this.folder = Files.createDirectories(folder);
        // Below the range of outgoing connections, one of which could take the port of a broker that is down.
        for (int port = 20_000 + new Random().nextInt(10_000); ports.size() <= BROKERS.size(); port++) {
            try (var free = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                ports.add(free.getLocalPort());
            } catch (IOException _) {
                // In use.
            }
        }
        start(CONTROLLER);
    }

    public String address() {
        return BROKERS.stream().map(this::address).collect(Collectors.joining(","));
    }

    private String address(int node) {
        return "127.0.0.1:" + ports.get(node);
    }

    public void start(int node) throws Exception {
        servers.put(node, startServer(configFile(node)));
    }

    public void stop(int node) {
        KafkaRaftServer server = servers.remove(node);
        server.shutdown();
        server.awaitShutdown();
    }

    /** The caller must end the process. */
    public Process launch(int broker) throws IOException {
        return new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx384m",
                "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "--sun-misc-unsafe-memory-access=allow",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn", "-cp", System.getProperty("java.class.path"),
                KafkaCluster.class.getName(), configFile(broker).toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve(broker + ".log").toFile()))
                .start();
    }

    /** Runs the broker of a config file until SIGTERM, which shuts it down in a controlled way. */
    public static void main(String[] args) throws Exception {
        KafkaRaftServer server = startServer(Path.of(args[0]));
        Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
        server.awaitShutdown();
    }

    private Path configFile(int node) throws IOException {
        return Files.writeString(folder.resolve(node + ".properties"), COMMON + """
                node.id=%d
                process.roles=%s
                listeners=%s://%s
                controller.quorum.voters=0@%s
                log.dirs=%s
                """.formatted(node, node == CONTROLLER ? "controller" : "broker",
                node == CONTROLLER ? "CONTROLLER" : "PLAINTEXT", address(node), address(CONTROLLER),
                folder.resolve("logs-" + node).toAbsolutePath()));
    }

    private static KafkaRaftServer startServer(Path file) throws Exception {
        Properties config = Utils.loadProps(file.toString());
        String logs = config.getProperty("log.dirs");
        new Formatter().setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(Integer.parseInt(config.getProperty("node.id"))).setClusterId(CLUSTER_ID)
                .addDirectory(logs).setMetadataLogDirectory(logs).setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION).setIgnoreFormatted(true).run();
        var server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
        server.startup();
        return server;
    }

    @Override
    public void close() {
        BROKERS.stream().filter(servers::containsKey).forEach(this::stop);
        stop(CONTROLLER);
    }
}
