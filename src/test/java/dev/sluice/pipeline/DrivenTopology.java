package dev.sluice.pipeline;

import static dev.sluice.testing.ScriptedChain.submission;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.Settings;
import dev.sluice.core.Reason;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.testing.ScriptedChain;
import dev.sluice.validation.BatchValidator;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** The topology under its test driver, with the scripted chain beside the real ones. */
abstract class DrivenTopology {
    static final Instant SENT = Instant.parse("2026-01-02T03:04:05Z");
    static final Duration LINGER = Duration.ofMillis(5);

    final ScriptedChain chain = new ScriptedChain();
    final BatchValidator validator = chain.validator(Map.of(), 1);
    int maxTxBytes = Integer.MAX_VALUE;
    Topology topology;
    TopologyTestDriver driver;
    TestInputTopic<byte[], byte[]> raw;

    @TempDir
    Path state;

    void start(Map<String, String> values) {
        Settings settings = Settings.defaults(KafkaSettings.ALL, PipelineSettings.ALL).with(values, "a test");
        topology = SluiceTopology.build(settings, new ValidationContext(validator, maxTxBytes, _ -> {}), null);
        Properties config = new Properties();
        config.putAll(KafkaDefaults.streams());
        config.setProperty(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        driver = new TopologyTestDriver(topology, config);
        raw = driver.createInputTopic(Topic.RAW.in(settings), new ByteArraySerializer(), new ByteArraySerializer());
    }

    @AfterEach
    void stop() {
        driver.close();
        validator.close();
    }

    void send(int fate, int serial) {
        raw.pipeInput(null, SubmissionAvro.write(submission(fate, serial)), SENT);
    }

    List<TestRecord<byte[], byte[]>> records(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    List<PublishedVerdict> answers(String topic) {
        return records(topic).stream().map(record -> OutputFormat.readVerdict(record.value())).toList();
    }

    List<Reason> reasons() {
        return answers("sluice.rejected").stream().map(answer -> answer.verdict().rejection().reason()).toList();
    }

    static List<String> texts(Headers headers) {
        return Arrays.stream(headers.toArray())
                .map(header -> header.key() + "=" + (header.value() == null ? null : new String(header.value(), UTF_8)))
                .toList();
    }
}
