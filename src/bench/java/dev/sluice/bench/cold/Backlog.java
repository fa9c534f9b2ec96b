package dev.sluice.bench.cold;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Submission;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.json.SubmissionJson;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;

/** A broker on which a new {@code sluice run} finds a backlog that never runs out. */
final class Backlog implements AutoCloseable {
    private static final int PARTITIONS = 4;
    /** The records kept ahead of the committed offsets: more than a second's work. */
    private static final int LEAD = 40_000;

    private final Path folder = Files.createTempDirectory("sluice-bench");
    private final List<byte[]> values;
    private final String address;
    private final Process broker;
    private final Admin admin;
    private final KafkaProducer<byte[], byte[]> producer;
    private int runs;

    Backlog(Build brokerBuild, Path transactions) throws IOException {
        values = Files.readAllLines(transactions).stream()
                .map(line -> (Submission) SubmissionJson.read(Bytes.wrap(line.getBytes(UTF_8)), Labels.NONE))
                .map(SubmissionAvro::write).toList();
        int port;
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        address = "127.0.0.1:" + port;
        // Without C2, the broker is warm within seconds, and so equally fast for each run.
        broker = new Build(brokerBuild.launcher(), "-XX:TieredStopAtLevel=1").start(Redirect.DISCARD, "broker",
                "--kafka-port=" + port, "--data-dir=" + folder.resolve("kafka"));
        admin = Admin.create(Map.of("bootstrap.servers", address));
        // A new partition may refuse the first batch. It would never take that one after a second that overtook it.
        producer = new KafkaProducer<>(Map.of("bootstrap.servers", address, "batch.size", 1 << 19, "linger.ms", 50,
                "max.in.flight.requests.per.connection", 1),
                new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Starts the build on topics of its own, and gives the records that it has committed after each whole second. */
    long[] committedEachSecond(Build build, int seconds) throws IOException, InterruptedException, ExecutionException {
        String prefix = "run" + ++runs;
        NewTopic raw = new NewTopic(prefix + ".raw", PARTITIONS, (short) 1)
                .configs(Map.of("max.message.bytes", "25165824", "compression.type", "uncompressed"));
        admin.createTopics(List.of(raw)).all().get();
        long sent = fill(prefix, 0, LEAD);
        producer.flush();
        // The transactions repeat, and must be verified each time.
        Path config = Files.writeString(folder.resolve(prefix + ".properties"),
                "topic-prefix=" + prefix + "\nrepeats.window=off\n");

        long[] committed = new long[seconds + 1];
        long start = System.nanoTime();
        Process run = build.start(Redirect.DISCARD, "run", "--bootstrap-server=" + address, "--http-port=0",
                "--data-dir=" + folder.resolve(prefix), "--config=" + config);
        try {
            for (int second = 1; second <= seconds; second++) {
                long due = start + TimeUnit.SECONDS.toNanos(second);
                while (System.nanoTime() < due) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                if (!run.isAlive()) {
                    throw new IllegalStateException(build.launcher() + " run ended; see " + Build.LOG);
                }
                committed[second] = admin.listConsumerGroupOffsets(prefix).partitionsToOffsetAndMetadata().get()
                        .entrySet().stream().filter(each -> each.getKey().topic().equals(prefix + ".raw"))
                        .map(Map.Entry::getValue).mapToLong(OffsetAndMetadata::offset).sum();
                sent = fill(prefix, sent, committed[second] + LEAD);
            }
        } finally {
            run.destroyForcibly().waitFor();
        }
        return committed;
    }

    private long fill(String prefix, long from, long to) {
        for (long serial = from; serial < to; serial++) {
            // Runs of records, so that each partition gets every kind of transaction.
            var _ = producer.send(new ProducerRecord<>(prefix + ".raw", (int) (serial / values.size() % PARTITIONS),
                    Long.toString(serial).getBytes(UTF_8), values.get((int) (serial % values.size()))));
        }
        return to;
    }

    @Override
    public void close() throws IOException {
        producer.close(Duration.ZERO);
        admin.close(Duration.ZERO);
        broker.destroyForcibly().onExit().join();
        Utils.delete(folder.toFile());
    }
}
