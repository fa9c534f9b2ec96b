package dev.sluice.bench.pipeline;

import dev.sluice.config.Settings;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.Topic;
import dev.sluice.pipeline.Pipeline;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** The pipeline's peer: it copies the raw topic to the accepted one, with all of the pipeline's Kafka settings. */
final class PassThrough {
    private PassThrough() {}

    /** Takes the broker's address, the topics' prefix, and a folder. */
    public static void main(String[] args) {
        Settings settings = Stand.settings(args[1]);
        var builder = new StreamsBuilder();
        builder.stream(Topic.RAW.in(settings), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .to(Topic.ACCEPTED.in(settings), Produced.with(Serdes.ByteArray(), Serdes.ByteArray(),
                        (_, key, _, _) -> Optional.of(Set.of(ByteBuffer.wrap(key).getInt()))));
        try (Cluster cluster = Cluster.connect(args[0], settings)) {
            Map<String, Object> config = Pipeline.config(cluster, Path.of(args[2]), args[1]);
            new KafkaStreams(builder.build(), new StreamsConfig(config)).start();
        }
    }
}
