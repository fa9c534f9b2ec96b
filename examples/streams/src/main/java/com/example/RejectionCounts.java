package com.example;

import dev.sluice.Records;
import dev.sluice.embed.EmbeddedSluice;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.Materialized;

/** A Streams application that runs Sluice within its own topology, and counts the rejections by reason. */
public final class RejectionCounts {
    private RejectionCounts() {}

    public static void main(String[] args) throws InterruptedException {
        var config = new Properties();
        config.setProperty("application.id", "rejection-counts");
        config.setProperty("bootstrap.servers", args.length > 0 ? args[0] : "127.0.0.1:9092");

        try (EmbeddedSluice sluice = EmbeddedSluice.of(Map.of());
                KafkaStreams streams = application(sluice, config,
                        (reason, count) -> System.out.println(reason + " " + count))) {
            Runtime.getRuntime().addShutdownHook(new Thread(streams::close));
            streams.start();
            new CountDownLatch(1).await();
        }
    }

    static KafkaStreams application(EmbeddedSluice sluice, Properties config, BiConsumer<String, Long> onCount) {
        var builder = new StreamsBuilder();
        sluice.addTo(builder);
        builder.stream("sluice.rejected", Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .groupBy((_, value) -> Records.readVerdict(value).getReason(),
                        Grouped.with("reasons", Serdes.String(), Serdes.ByteArray()))
                .count(Materialized.as("rejected"))
                .toStream()
                .foreach(onCount::accept);
        return sluice.streams(builder.build(), config);
    }
}
