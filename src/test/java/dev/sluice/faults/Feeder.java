package dev.sluice.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.kafka.Cluster;
import dev.sluice.record.Source;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Writes a workload to the raw topic and the inbox at a steady rate, keyed by item, and notes where Kafka put each record. */
final class Feeder implements AutoCloseable {
    private final Map<Source, Integer> written = new ConcurrentHashMap<>();
    private final KafkaProducer<byte[], byte[]> producer;
    private final CompletableFuture<Integer> sent;
    private volatile boolean stopped;

    Feeder(Cluster cluster, Workload workload, int perSecond) {
        producer = cluster.clients().producer();
        sent = CompletableFuture.supplyAsync(() -> feed(cluster, workload, perSecond),
                Thread::startVirtualThread);
    }

    private int feed(Cluster cluster, Workload workload, int perSecond) {
        long start = System.nanoTime();
        int count = 0;
        for (; !stopped || workload.owesParents(); count++) {
            LockSupport.parkNanos(start + count * 1_000_000_000L / perSecond - System.nanoTime());
            int item = stopped ? workload.nextCoin() : workload.next();
            String topic = cluster.name(workload.topicOf(item));
            var record = new ProducerRecord<>(topic, Integer.toString(item).getBytes(UTF_8), workload.valueOf(item));
            var _ = producer.send(record, (place, fault) -> {
                if (fault == null) {
                    written.put(new Source(topic, place.partition(), place.offset()), item);
                }
            });
        }
        return count;
    }

    /** Stops, and returns the item at each place. */
    Map<Source, Integer> finish() {
        stopped = true;
        int count = sent.join();
        producer.flush();
        assertThat(written.size()).as("records that Kafka acknowledged").isEqualTo(count);
        return written;
    }

    @Override
    public void close() {
        stopped = true;
        producer.close(Duration.ZERO);
    }
}
