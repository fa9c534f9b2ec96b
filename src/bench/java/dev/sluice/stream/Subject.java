package dev.sluice.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A process that answers each record of a raw topic on an accepted one, and the loads that it is measured under. */
final class Subject implements AutoCloseable {
    static final Path LOG = Path.of("target", "pipeline-benchmark.log");
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(20);
    /** Several commits, in which the search for conflicts would move if it had work left. */
    private static final Duration STILL = Duration.ofMillis(150);
    private static final String DUE_HEADER = "due";

    /** For one record. */
    record Cost(double cpuMicros, double brokerCpuMicros, double wallMicros) {}

    private final Cluster cluster;
    private final Process broker;
    private final Process process;
    private final String raw;
    private final Admin admin;
    private final KafkaProducer<byte[], byte[]> bursts;
    private long serial;

    Subject(Cluster cluster, Process broker, Process process) {
        this.broker = broker;
        this.cluster = cluster;
        this.process = process;
        this.raw = cluster.name(Topic.RAW);
        this.admin = Admin.create(Map.of("bootstrap.servers", cluster.address()));
        this.bursts = new KafkaProducer<>(Map.of("bootstrap.servers", cluster.address(), "transactional.id", raw,
                "batch.size", 1 << 18, "linger.ms", 50), new ByteArraySerializer(), new ByteArraySerializer());
        bursts.initTransactions();
    }

    int partitions() {
        return cluster.settings().get(KafkaSettings.PARTITIONS);
    }

    /** Works off a backlog. It is written in one transaction, so it appears at once, and no sender competes. */
    Cost burst(int records, int partitions, LongFunction<byte[]> values) throws Exception {
        Map<Integer, Long> lastOffsets = new ConcurrentHashMap<>();
        bursts.beginTransaction();
        for (int i = 0; i < records; i++) {
            var _ = bursts.send(next(i % partitions, values),
                    (written, _) -> lastOffsets.put(written.partition(), written.offset()));
        }
        bursts.flush();
        Duration cpuBefore = cpu(process);
        Duration brokerCpuBefore = cpu(broker);
        bursts.commitTransaction();
        long start = System.nanoTime();
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!isPast(committed(), lastOffsets)) {
            requireProgress(deadline);
            Thread.sleep(POLL);
        }
        long wallNanos = System.nanoTime() - start;
        long brokerNanos = cpu(broker).minus(brokerCpuBefore).toNanos();
        for (Map<TopicPartition, OffsetAndMetadata> seen = Map.of(); !seen.equals(committed());) {
            seen = committed();
            Thread.sleep(STILL);
        }
        var cost = new Cost(cpu(process).minus(cpuBefore).toNanos() / 1e3 / records, brokerNanos / 1e3 / records,
                wallNanos / 1e3 / records);
        requireNoRejection();
        return cost;
    }

    /** From when each record is due to be sent, at a steady rate, until a reader of committed records has its answer. */
    double p99Micros(double perSecond, Duration time, LongFunction<byte[]> values) {
        long[] nanos = new long[(int) (perSecond * time.toSeconds())];
        try (var producer = cluster.clients().producer(); var reader = cluster.clients().consumer()) {
            reader.assign(partitionsOf(Topic.ACCEPTED));
            reader.endOffsets(reader.assignment()).forEach(reader::seek);
            producer.partitionsFor(raw);
            CompletableFuture<?> sending = CompletableFuture.runAsync(() -> {
                long start = System.nanoTime();
                for (int i = 0; i < nanos.length; i++) {
                    long due = start + (long) (i * 1e9 / perSecond);
                    while (System.nanoTime() < due) {
                        LockSupport.parkNanos(1_000_000);
                    }
                    var record = next(i % partitions(), values);
                    record.headers().add(DUE_HEADER, ByteBuffer.allocate(Long.BYTES).putLong(due).array());
                    var _ = producer.send(record);
                }
            });
            Instant deadline = Instant.now().plus(time).plus(PATIENCE);
            for (int answered = 0; answered < nanos.length;) {
                requireProgress(deadline);
                for (var answer : reader.poll(POLL)) {
                    long due = ByteBuffer.wrap(answer.headers().lastHeader(DUE_HEADER).value()).getLong();
                    nanos[answered++] = System.nanoTime() - due;
                }
            }
            sending.join();
        }
        Arrays.sort(nanos);
        return nanos[(int) (nanos.length * 0.99)] / 1e3;
    }

    /** Waits until the process has done what it put off, and returns all the CPU time that it has used. */
    Duration cpuOnceIdle() throws InterruptedException {
        Duration window = Duration.ofMillis(400);
        for (Duration before = cpu(process);; before = cpu(process)) {
            Thread.sleep(window);
            if (cpu(process).minus(before).compareTo(window.dividedBy(5)) < 0) {
                return cpu(process);
            }
        }
    }

    private ProducerRecord<byte[], byte[]> next(int partition, LongFunction<byte[]> values) {
        return new ProducerRecord<>(raw, partition, Long.toString(serial).getBytes(UTF_8), values.apply(serial++));
    }

    private boolean isPast(Map<TopicPartition, OffsetAndMetadata> committed, Map<Integer, Long> lastOffsets) {
        return lastOffsets.entrySet().stream().allMatch(last -> {
            OffsetAndMetadata commit = committed.get(new TopicPartition(raw, last.getKey()));
            return commit != null && commit.offset() > last.getValue();
        });
    }

    private Map<TopicPartition, OffsetAndMetadata> committed() throws InterruptedException, ExecutionException {
        return admin.listConsumerGroupOffsets(Topic.group(cluster.settings())).partitionsToOffsetAndMetadata().get();
    }

    private List<TopicPartition> partitionsOf(Topic topic) {
        return IntStream.range(0, partitions()).mapToObj(each -> new TopicPartition(cluster.name(topic), each))
                .toList();
    }

    private void requireNoRejection() {
        try (var reader = cluster.clients().consumer()) {
            if (reader.endOffsets(partitionsOf(Topic.REJECTED)).values().stream().anyMatch(end -> end > 0)) {
                throw new IllegalStateException("a distinct, valid transaction was rejected");
            }
        }
    }

    private void requireProgress(Instant deadline) {
        if (!process.isAlive() || Instant.now().isAfter(deadline)) {
            throw new IllegalStateException("records on " + raw + " got no answer; see " + LOG);
        }
    }

    private static Duration cpu(Process process) {
        return process.info().totalCpuDuration().orElseThrow();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
        bursts.close(Duration.ZERO);
        admin.close(Duration.ZERO);
        cluster.close();
    }
}
