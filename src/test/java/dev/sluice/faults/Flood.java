package dev.sluice.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.kafka.Topic;
import dev.sluice.testing.SluiceProcess;
import java.time.Duration;
import java.time.Instant;
import java.util.function.LongFunction;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Keeps one instance at full rate: there is always a backlog on the raw topic, but never a large one. */
final class Flood implements AutoCloseable {
    private static final int BACKLOG = 40_000;

    private final Rig rig;
    private final LongFunction<byte[]> values;
    private final KafkaProducer<byte[], byte[]> producer;
    private long sent;
    private long committed;

    Flood(Rig rig, LongFunction<byte[]> values) {
        this.rig = rig;
        this.values = values;
        this.producer = rig.cluster.clients().producer();
    }

    /** Returns once the instance has committed so many records in all, with the number that it has. */
    long until(long records) throws Exception {
        String topic = rig.cluster.name(Topic.RAW);
        Instant moved = Instant.now();
        while (committed < records) {
            for (; sent < committed + BACKLOG; sent++) {
                var _ = producer
                        .send(new ProducerRecord<>(topic, Long.toString(sent).getBytes(UTF_8), values.apply(sent)));
            }
            Thread.sleep(100);
            long now = rig.committed().values().stream().mapToLong(Long::longValue).sum();
            moved = now > committed ? Instant.now() : moved;
            committed = now;
            assertThat(Instant.now()).as("the instance still commits").isBefore(moved.plus(SluiceProcess.PATIENCE));
        }
        return committed;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
