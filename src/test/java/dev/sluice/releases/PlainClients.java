package dev.sluice.releases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.testing.Eventually;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Kafka's own clients, on topics of one partition. */
final class PlainClients {
    private PlainClients() {}

    static KafkaProducer<byte[], byte[]> producer(String cluster) {
        return new KafkaProducer<>(Map.of("bootstrap.servers", cluster), new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    /** It reads from the start, once it is assigned partitions. */
    static KafkaConsumer<byte[], byte[]> consumer(String cluster, IsolationLevel isolation) {
        return new KafkaConsumer<>(Map.of("bootstrap.servers", cluster, "isolation.level", isolation.toString(),
                "auto.offset.reset", "earliest"), new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Waits for at least so many verdicts, and returns all that it has read, in the order of their raw records. */
    static List<PublishedVerdict> verdicts(String cluster, String prefix, IsolationLevel isolation, int least) {
        List<PublishedVerdict> verdicts = new ArrayList<>();
        try (var consumer = consumer(cluster, isolation)) {
            consumer.assign(
                    List.of(new TopicPartition(prefix + ".accepted", 0), new TopicPartition(prefix + ".rejected", 0)));
            Eventually.holds(() -> {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record -> verdicts.add(OutputFormat.readVerdict(record.value())));
                assertThat(verdicts).hasSizeGreaterThanOrEqualTo(least);
                consumer.endOffsets(consumer.assignment())
                        .forEach((partition, end) -> assertThat(consumer.position(partition)).isEqualTo(end));
            });
        }
        verdicts.sort(Comparator.comparingLong(each -> each.source().offset()));
        return verdicts;
    }

    /** Each verdict as the sender's id, and "accepted" or the reason. */
    static List<String> outcomes(List<PublishedVerdict> verdicts) {
        return verdicts.stream().map(PublishedVerdict::verdict).map(verdict -> verdict.labels().id() + " "
                + (verdict.isAccepted() ? "accepted" : verdict.rejection().reason())).toList();
    }
}
