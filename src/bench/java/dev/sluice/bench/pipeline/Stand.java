package dev.sluice.bench.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.pipeline.PipelineSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A broker and what is measured against it, each in a JVM of its own, so that none is charged for another's work. */
final class Stand implements AutoCloseable {
    private static final String HEAP = "-Xmx1g";

    private final Path folder = Files.createTempDirectory("sluice-bench");
    private final List<Process> started = new CopyOnWriteArrayList<>();
    private final Thread onInterrupt = new Thread(this::clear);
    private final List<String> jvmOptions;
    private final String address;
    private final Process broker;

    Stand(List<String> jvmOptions) throws IOException {
        this.jvmOptions = jvmOptions;
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        int port;
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        address = EmbeddedBroker.addressOf(port);

        broker = launch(Path.of("."), "broker", "--kafka-port", String.valueOf(port),
                "--data-dir", folder.resolve("kafka").toString());
    }

    static Settings settings(String prefix) {
        return Settings.defaults(KafkaSettings.ALL, PipelineSettings.ALL).with(
                Map.of(KafkaSettings.TOPIC_PREFIX.key(), prefix, KafkaSettings.CONNECT_TIMEOUT.key(), "1m"),
                "the benchmark");
    }

    /** {@code sluice run} from a source tree, on topics of its own, with these lines as its config file. */
    Subject sluice(Path tree, String prefix, String settings) throws IOException {
        Cluster cluster = topics(prefix);
        Path config = Files.writeString(folder.resolve(prefix + ".properties"),
                "topic-prefix=" + prefix + "\n" + settings);
        return new Subject(cluster, broker, launch(tree, "run", "--bootstrap-server", address, "--http-port", "0",
                "--data-dir", folder.resolve(prefix).toString(), "--config", config.toString()));
    }

    Path folder() {
        return folder;
    }

    Subject passThrough() {
        Cluster cluster = topics("peer");
        return new Subject(cluster, broker,
                start(Stream.of(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@tools/jvm.options", "-cp", System.getProperty("java.class.path"), HEAP,
                        "-Dorg.slf4j.simpleLogger.defaultLogLevel=off"), jvmOptions,
                        List.of(PassThrough.class.getName(), address, "peer", folder.resolve("peer").toString()))
                        .flatMap(List::stream).toList()));
    }

    private Cluster topics(String prefix) {
        Cluster cluster = Cluster.connect(address, settings(prefix));
        cluster.topics().createMissing(Topic.ofPipeline());
        return cluster;
    }

    private Process launch(Path tree, String... arguments) {
        return start(Stream.concat(Stream.of(tree.resolve("sluice").toString()), Stream.of(arguments)).toList());
    }

    private Process start(List<String> command) {
        var builder = new ProcessBuilder(command);
        builder.environment().put("JAVA_OPTS", HEAP + " " + String.join(" ", jvmOptions));
        try {
            started.add(builder.redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(Subject.LOG.toFile())).start());
            return started.getLast();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void clear() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList().reversed()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
        clear();
    }
}
