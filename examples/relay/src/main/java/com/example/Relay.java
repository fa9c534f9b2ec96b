package com.example;

import dev.sluice.Records;
import dev.sluice.avro.Outcome;
import dev.sluice.avro.VerdictRecord;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Sends one transaction to the pipeline, and waits for its verdict. */
public final class Relay {
    private Relay() {}

    public static void main(String[] args) throws ExecutionException, InterruptedException {
        if (args.length < 3) {
            throw new IllegalArgumentException("expected HOST:PORT CHAIN TX_HEX [SPENT_OUTPUT_HEX...]");
        }
        List<SpentOutput> spent = Arrays.stream(args).skip(3).map(Bytes::fromHex).map(SpentOutput::of).toList();
        VerdictRecord verdict = relay(args[0], new Submission(UUID.randomUUID().toString(), args[1], Submission.MAINNET,
                Bytes.fromHex(args[2]), spent, "example-relay"));
        System.out.println(verdict.getVerdict() == Outcome.accepted
                ? "Accepted " + verdict.getTxId()
                : verdict.getReason() + ": " + verdict.getMessage());
    }

    static VerdictRecord relay(String cluster, Submission submission) throws ExecutionException, InterruptedException {
        try (var producer = new KafkaProducer<>(Map.of("bootstrap.servers", cluster), new StringSerializer(),
                new ByteArraySerializer());
                var consumer = new KafkaConsumer<>(
                        Map.of("bootstrap.servers", cluster, "isolation.level", "read_committed"),
                        new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.assign(Stream.of("sluice.accepted", "sluice.rejected")
                    .flatMap(topic -> consumer.partitionsFor(topic).stream())
                    .map(each -> new TopicPartition(each.topic(), each.partition()))
                    .toList());
            consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);

            // The key chooses the partition, and duplicates are found within one. The txId spreads the load better.
            producer.send(new ProducerRecord<>("sluice.raw", submission.chain(), Records.write(submission))).get();

            while (true) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    VerdictRecord verdict = Records.readVerdict(record.value());
                    if (submission.id().equals(verdict.getId())) {
                        return verdict;
                    }
                }
            }
        }
    }
}
