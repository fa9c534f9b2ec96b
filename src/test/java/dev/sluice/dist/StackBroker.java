package dev.sluice.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A broker in this JVM, set up from the variables of Kafka's image, with its addresses moved to loopback. */
final class StackBroker implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("(?:kafka|127\\.0\\.0\\.1|(?<=//)):(\\d+)");

    private final Map<String, Integer> ports = new HashMap<>();
    private final KafkaRaftServer server;

    StackBroker(Map<String, String> variables, Path logs) throws Exception {
        var config = new Properties();
        variables.forEach((name, value) -> config.setProperty(
                name.replaceFirst("^KAFKA_", "").toLowerCase(Locale.ROOT).replace('_', '.'), onLoopback(value)));
        // A broker would ignore a misspelt one.
        assertThat(config.stringPropertyNames()).isSubsetOf(KafkaConfig.configDef().names());
        config.setProperty("log.dirs", logs.toString());
        new Formatter().setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(Integer.parseInt(config.getProperty("node.id")))
                .setClusterId(Uuid.randomUuid().toString())
                .addDirectory(logs.toString())
                .setMetadataLogDirectory(logs.toString())
                .setControllerListenerName(config.getProperty("controller.listener.names"))
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
        server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
        server.startup();
    }

    /** The text, with each of the broker's addresses in the stack replaced by the one that it has here. */
    String onLoopback(String text) {
        return ADDRESS.matcher(text)
                .replaceAll(address -> "127.0.0.1:" + ports.computeIfAbsent(address.group(1), _ -> freePort()));
    }

    static int freePort() {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
