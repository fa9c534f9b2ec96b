package dev.sluice.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.kafka.Topic;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Map;
import javax.management.InstanceNotFoundException;
import javax.management.JMException;
import javax.management.ObjectName;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Transactions that follow each other at once, on a broker that is too busy to have ended the last one. */
class SequenceOrderIT {
    private static final String IN_FLIGHT = "max.in.flight.requests.per.connection";
    private static final int RETRIES_TO_SEE = 100;

    @Test
    @Timeout(120)
    void aRefusedBatchIsNotOvertaken(@TempDir Path folder) throws Exception {
        // A broker normally tries for 100 ms by itself before it refuses the batch.
        try (var broker = EmbeddedBroker.start(DataDir.open(folder), 0,
                Map.of("add.partitions.to.txn.retry.backoff.max.ms", "0"));
                var pipeline = new TestPipeline(broker.address(), folder, "order")) {
            pipeline.cluster.topics().createMissing(Topic.RAW);

            assertThat(outOfOrderErrors(broker, "5")).as("with Kafka's default").isPositive();
            assertThat(outOfOrderErrors(broker, KafkaDefaults.streams().getOrDefault("producer." + IN_FLIGHT, "5")))
                    .isZero();
        }
    }

    private static long outOfOrderErrors(EmbeddedBroker broker, String inFlight) throws JMException {
        long before = errorsSoFar();
        try (var producer = new StreamProducer(Map.of("bootstrap.servers", broker.address(), "transactional.id",
                "order", "batch.size", 100, "linger.ms", 0, "retry.backoff.ms", 1, IN_FLIGHT, inFlight), Map::of,
                Map.of())) {
            producer.initTransactions();
            Metric retries = producer.metrics().values().stream()
                    .filter(metric -> metric.metricName().name().equals("record-retry-total")
                            && metric.metricName().group().equals("producer-metrics"))
                    .findFirst().orElseThrow();
            while ((double) retries.metricValue() < RETRIES_TO_SEE) {
                producer.beginTransaction();
                for (int batch = 0; batch < 3; batch++) {
                    var _ = producer.send(new ProducerRecord<>("order.raw", new byte[200]), null);
                }
                producer.commitTransaction();
            }
        }
        return errorsSoFar() - before;
    }

    private static long errorsSoFar() throws JMException {
        try {
            return (long) ManagementFactory.getPlatformMBeanServer().getAttribute(new ObjectName(
                    "kafka.network:type=RequestMetrics,name=ErrorsPerSec,request=Produce,error=OUT_OF_ORDER_SEQUENCE_NUMBER"),
                    "Count");
        } catch (InstanceNotFoundException _) {
            return 0;
        }
    }
}
