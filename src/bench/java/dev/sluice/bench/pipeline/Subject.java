package dev.sluice.bench.pipeline;

import dev.sluice.core.Bytes;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A process that answers each record of a raw topic on an accepted one, and the loads that it is measured under. */
final class Subject implements AutoCloseable {
    static final Path LOG = Path.of("target", "pipeline-benchmark.log");
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(20);
    /** Enough offsets to reach back past the commit markers at a partition's end. */
    private static final int LAST_OFFSETS = 20;
    private static final String DUE_HEADER = "due";
    /** A verdict has its txId for a key, but it keeps its record's headers. */
    private static final String KEY_HEADER = "key";

    /** A backlog's time until its last verdict was committed, and the CPU that was used meanwhile. */
    record Cost(int records, double seconds, double cpuSeconds, double brokerCpuSeconds) {
        double perSecond() {
            return records / seconds;
        }

        double cpuMicros() {
            return 1e6 * cpuSeconds / records;
        }

        double cores() {
            return cpuSeconds / seconds;
        }

        double coresWithBroker() {
            return (cpuSeconds + brokerCpuSeconds) / seconds;
        }
    }

    /** In milliseconds. */
    record Latency(double median, double p99) {}

    /** The last record that a backlog has on a partition. */
    private record Last(long offset, Bytes key) {}

    private final Cluster cluster;
    private final Process broker;
    private final Process process;
    private final String raw;
    private final Admin admin;
    private final KafkaProducer<byte[], byte[]> bursts;
    private final Consumer<byte[], byte[]> reader;
    private long serial;

    Subject(Cluster cluster, Process broker, Process process) {
        this.broker = broker;
        this.cluster = cluster;
        this.process = process;
        this.raw = cluster.name(Topic.RAW);
        this.admin = Admin.create(Map.of("bootstrap.servers", cluster.address()));
        this.bursts = new KafkaProducer<>(Map.of("bootstrap.servers", cluster.address(), "transactional.id", raw,
                "batch.size", 1 << 18, "linger.ms", 50, "max.request.size", 1 << 24), new ByteArraySerializer(),
                new ByteArraySerializer());
        bursts.initTransactions();
        // After a seek, a reader waits for its last fetch to end.
        this.reader = new KafkaConsumer<>(Map.of("bootstrap.servers", cluster.address(), "isolation.level",
                "read_committed", "fetch.max.wait.ms", 10), new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    Cluster cluster() {
        return cluster;
    }

    int partitions() {
        return cluster.settings().get(KafkaSettings.PARTITIONS);
    }

    /** Works off a backlog. It is written in one transaction, so it appears at once, and no sender competes. */
    Cost burst(int records, int partitions, LongFunction<byte[]> values) throws Exception {
        Map<Integer, Last> last = write(records, index -> index % partitions, values);
        Duration cpuBefore = cpu(process);
        Duration brokerCpuBefore = cpu(broker);
        bursts.commitTransaction();
        long start = System.nanoTime();
        awaitVerdicts(last);
        var cost = new Cost(records, (System.nanoTime() - start) / 1e9, cpu(process).minus(cpuBefore).toNanos() / 1e9,
                cpu(broker).minus(brokerCpuBefore).toNanos() / 1e9);
        requireNoRejection();

        return cost;
    }

    /**
     * Gives one partition a backlog, and once that is under way, sends one record to another.
     *
     * @return the seconds that the one record took, and those that the backlog took
     */
    double[] besideBacklog(int records, LongFunction<byte[]> backlog, LongFunction<byte[]> lone) throws Exception {
        Map<Integer, Last> lastOfBacklog = write(records, _ -> 0, backlog);
        bursts.commitTransaction();
        long start = System.nanoTime();
        Thread.sleep(Duration.ofSeconds(1));
        Map<Integer, Last> last = write(1, _ -> 1, lone);
        long sent = System.nanoTime();
        bursts.commitTransaction();
        awaitVerdicts(last);
        long answered = System.nanoTime();
        awaitVerdicts(lastOfBacklog);
        return new double[]{(answered - sent) / 1e9, (System.nanoTime() - start) / 1e9};
    }

    /** Leaves the transaction open. */
    private Map<Integer, Last> write(int records, IntUnaryOperator partition, LongFunction<byte[]> values) {
        Map<Integer, Last> last = new ConcurrentHashMap<>();
        bursts.beginTransaction();
        for (int i = 0; i < records; i++) {
            var record = next(partition.applyAsInt(i), values);
            if (i >= records - partitions()) {
                record.headers().add(KEY_HEADER, record.key());
            }
            var _ = bursts.send(record,
                    (written, _) -> last.put(written.partition(),
                            new Last(written.offset(), Bytes.wrap(record.key()))));
        }
        bursts.flush();
        return last;
    }

    /** Offsets are committed before their verdicts are, so it then reads each partition's end for the last one. */
    private void awaitVerdicts(Map<Integer, Last> last) throws InterruptedException, ExecutionException {
        Instant deadline = Instant.now().plus(PATIENCE);
        long start = System.nanoTime();
        long atFirst = offsetsLeft(last);
        for (long left = atFirst; left > 0; left = offsetsLeft(last)) {
            requireProgress(deadline);
            // Each question takes CPU from the subject, so the next comes when half of the time that is left has passed.
            double nanosLeft = left == atFirst ? 0 : (double) (System.nanoTime() - start) * left / (atFirst - left);
            long nanos = (long) Math.min(nanosLeft / 2, (System.nanoTime() - start) / 4.0);
            Thread.sleep(Duration.ofNanos(Math.max(POLL.toNanos(), nanos)));
        }
        reader.assign(
                partitionsOf(Topic.ACCEPTED).stream().filter(each -> last.containsKey(each.partition())).toList());
        reader.endOffsets(reader.assignment())
                .forEach((each, end) -> reader.seek(each, Math.max(0, end - LAST_OFFSETS)));
        Set<Bytes> awaited = last.values().stream().map(Last::key).collect(Collectors.toCollection(HashSet::new));
        while (!awaited.isEmpty()) {
            requireProgress(deadline);
            reader.poll(POLL).forEach(verdict -> verdict.headers().headers(KEY_HEADER)
                    .forEach(header -> awaited.remove(Bytes.wrap(header.value()))));
        }
        reader.assign(List.of());
    }

    /** From when each record is due to be sent, at a steady rate, until a reader of committed records has its answer. */
    Latency latency(double perSecond, Duration time, LongFunction<byte[]> values) {
        long[] nanos = new long[(int) (perSecond * time.toSeconds())];
        try (var producer = cluster.clients().producer()) {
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
            reader.assign(List.of());
        }
        Arrays.sort(nanos);
        return new Latency(nanos[nanos.length / 2] / 1e6, nanos[(int) (nanos.length * 0.99)] / 1e6);
    }

    /** Waits until the process has done what it put off, such as indexing and compiling. */
    void awaitIdle() throws InterruptedException {
        Duration window = Duration.ofMillis(300);
        Duration before;
        do {
            before = cpu(process);
            Thread.sleep(window);
        } while (cpu(process).minus(before).compareTo(window.dividedBy(5)) > 0);
    }

    /** The key starts with the partition, so that the pass-through can keep it, as Sluice does. */
    private ProducerRecord<byte[], byte[]> next(int partition, LongFunction<byte[]> values) {
        return new ProducerRecord<>(raw, partition,
                ByteBuffer.allocate(Integer.BYTES + Long.BYTES).putInt(partition).putLong(serial).array(),
                values.apply(serial++));
    }

    private long offsetsLeft(Map<Integer, Last> lastOffsets) throws InterruptedException, ExecutionException {
        Map<TopicPartition, OffsetAndMetadata> committed = committed();
        return lastOffsets.entrySet().stream().mapToLong(last -> {
            OffsetAndMetadata commit = committed.get(new TopicPartition(raw, last.getKey()));
            return Math.max(0, last.getValue().offset() + 1 - (commit == null ? 0 : commit.offset()));
        }).sum();
    }

    private Map<TopicPartition, OffsetAndMetadata> committed() throws InterruptedException, ExecutionException {
        return admin.listConsumerGroupOffsets(Topic.group(cluster.settings())).partitionsToOffsetAndMetadata().get();
    }

    private List<TopicPartition> partitionsOf(Topic topic) {
        return IntStream.range(0, partitions()).mapToObj(each -> new TopicPartition(cluster.name(topic), each))
                .toList();
    }

    private void requireNoRejection() {
        if (reader.endOffsets(partitionsOf(Topic.REJECTED)).values().stream().anyMatch(end -> end > 0)) {
            throw new IllegalStateException("a valid transaction was rejected");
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
        reader.close();
        admin.close(Duration.ZERO);
        cluster.close();
    }
}
