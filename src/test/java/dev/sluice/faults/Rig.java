package dev.sluice.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Settings;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.pipeline.PipelineSettings;
import dev.sluice.testing.KafkaCluster;
import dev.sluice.testing.SluiceProcess;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;

/** Brokers and instances as real processes on loopback, in a temporary folder that goes when they do. */
final class Rig implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final String GROUP = "sluice";

    final Path folder = Files.createTempDirectory("sluice-rig");
    final Cluster cluster;
    private final List<SluiceProcess> started = new CopyOnWriteArrayList<>();
    private final Thread onInterrupt = new Thread(this::clear);
    private final String address;
    private final Admin admin;
    private final KafkaCluster kafka;
    private final Map<Integer, Process> brokers = new ConcurrentHashMap<>();
    private Supervisor supervisor = () -> {};

    @FunctionalInterface
    interface Supervisor {
        void look() throws Exception;
    }

    /** With three brokers, or else with the embedded one. */
    Rig(boolean replicated) throws Exception {
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        kafka = replicated ? new KafkaCluster(folder.resolve("kafka")) : null;
        if (replicated) {
            for (int broker : KafkaCluster.BROKERS) {
                startBroker(broker);
            }
            address = kafka.address();
        } else {
            address = start(Map.of("JAVA_OPTS", "-Xmx512m -XX:TieredStopAtLevel=1"), "broker", "--kafka-port", "0",
                    "--data-dir", "kafka").awaitReady();
        }
        admin = Admin.create(Map.of("bootstrap.servers", address, "request.timeout.ms", 3_000));
        await("all brokers are up", () -> admin.describeCluster().nodes().get().size() == Math.max(1, brokers.size()));
        cluster = Cluster.connect(address, Settings.defaults(KafkaSettings.ALL, PipelineSettings.ALL).with(
                Map.of("connect-timeout", "1m", "kafka.request.timeout.ms", "5000", "kafka.delivery.timeout.ms",
                        "600000"),
                "the rig"));
        cluster.topics().createMissing(Topic.values());
    }

    void startBroker(int number) throws IOException {
        brokers.put(number, kafka.launch(number));
    }

    /** Sends a signal by its name. After KILL or TERM, it waits for the broker to end. */
    void signalBroker(int number, String signal) throws Exception {
        Process broker = brokers.get(number);
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + signal + " " + broker.pid()).start().waitFor())
                .as("broker %d was running", number).isZero();
        if (signal.equals("KILL") || signal.equals("TERM")) {
            assertThat(broker.waitFor(PATIENCE)).isTrue();
        }
    }

    /** Waits until every partition, Kafka's own too, has three replicas in sync. */
    void awaitInSync() throws Exception {
        await("all replicas are in sync", () -> admin.describeCluster().nodes().get().size() == brokers.size()
                && admin.describeTopics(admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get())
                        .allTopicNames().get().values().stream().flatMap(topic -> topic.partitions().stream())
                        .allMatch(partition -> partition.isr().size() == brokers.size()));
    }

    /** Starts an instance in a 512 MB heap, with its data in the folder of that name. */
    SluiceProcess instance(String name, Map<String, String> environment) throws IOException {
        Map<String, String> all = new HashMap<>(environment);
        all.merge("JAVA_OPTS", "-Xmx512m", (given, heap) -> given + " " + heap);

        return start(all, "run", "--bootstrap-server", address, "--data-dir", name, "--http-port", "0");
    }

    SluiceProcess start(Map<String, String> environment, String... arguments) throws IOException {
        started.add(new SluiceProcess(folder, environment, arguments));
        return started.getLast();
    }

    /** The offset of each raw partition up to which the instances have committed. */
    Map<TopicPartition, Long> committed() throws Exception {
        return admin.listConsumerGroupOffsets(GROUP).partitionsToOffsetAndMetadata().get().entrySet().stream()
                .filter(entry -> isRaw(entry.getKey()))
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    /** Waits until every partition has committed a record that is written after this call. */
    void awaitProgress() throws Exception {

        Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo> ends = new HashMap<>();
        await("the raw topic's ends are known", () -> {
            ends.putAll(admin.listOffsets(cluster.topics().requiredPartitions(Topic.RAW).stream()
                    .collect(Collectors.toMap(each -> each, _ -> OffsetSpec.latest()))).all().get());
            return true;
        });
        await("every partition moves on", () -> {
            Map<TopicPartition, Long> committed = committed();
            return ends.entrySet().stream()
                    .allMatch(end -> committed.getOrDefault(end.getKey(), 0L) > end.getValue().offset());
        });
    }

    /** Waits until the group has just so many members, each with work to do. */
    void awaitMembers(int count) throws Exception {
        await(count + " instances share the work", () -> hasMembers(count));
    }

    boolean hasMembers(int count) throws Exception {
        var group = admin.describeConsumerGroups(List.of(GROUP)).all().get().get(GROUP);
        return group.groupState() == GroupState.STABLE && group.members().size() == count
                && group.members().stream().noneMatch(member -> member.assignment().topicPartitions().isEmpty());
    }

    private boolean isRaw(TopicPartition partition) {
        return partition.topic().equals(cluster.name(Topic.RAW));
    }

    /** It has a look whenever the rig waits. */
    void superviseWith(Supervisor newSupervisor) {
        supervisor = newSupervisor;
    }

    void await(String what, Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(PATIENCE);
        for (supervisor.look(); !holds(condition); supervisor.look()) {
            if (Instant.now().isAfter(deadline)) {
                var logs = new StringBuilder();
                for (SluiceProcess process : started.subList(Math.max(0, started.size() - 4), started.size())) {
                    logs.append('\n').append(process.err());
                }
                throw new AssertionError("gave up waiting until " + what + "; the latest processes said:" + logs);
            }
            Thread.sleep(400);
        }
    }

    /** Kafka may fail to answer while a broker is away. */
    private static boolean holds(Callable<Boolean> condition) throws Exception {
        try {
            return condition.call();
        } catch (ExecutionException | PipelineException _) {
            return false;
        }
    }

    /** The bytes of the files, in the folders directly under {@code parent} whose names match, but for indexes. */
    long bytes(String parent, String regex) {
        return Arrays.stream(folder.resolve(parent).toFile().listFiles((_, name) -> name.matches(regex)))
                .mapToLong(Rig::bytes).sum();
    }

    // Kafka's indexes are sparse files. File, unlike Files, bears with those that vanish meanwhile.
    private static long bytes(File file) {
        File[] children = file.listFiles();
        if (children != null) {
            return Arrays.stream(children).mapToLong(Rig::bytes).sum();
        }
        return file.getName().matches(".*\\.(time)?index.*") ? 0 : file.length();
    }

    private void clear() {
        started.forEach(SluiceProcess::kill);
        brokers.values().forEach(broker -> broker.destroyForcibly().onExit().join());
        if (kafka != null) {
            kafka.close();
        }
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
        admin.close(Duration.ZERO);
        cluster.close();
        Runtime.getRuntime().removeShutdownHook(onInterrupt);
        clear();
    }
}
