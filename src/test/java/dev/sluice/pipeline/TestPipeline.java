package dev.sluice.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Settings;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.kafka.VerdictDecoder;
import dev.sluice.record.RawRecord;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.SluiceProcess;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
/** One topic prefix on a test's broker: its instances, and a client that writes records and reads verdicts. */
final class TestPipeline implements AutoCloseable {
    final Cluster cluster;
    final Admin admin;
    private final Path folder;
    private final String prefix;
    private final List<SluiceProcess> started = new ArrayList<>();

    TestPipeline(String address, Path folder, String prefix) {
        this.folder = folder;
        this.prefix = prefix;
        this.cluster = Cluster.connect(address, Settings.defaults(KafkaSettings.ALL)
                .with(Map.of("topic-prefix", prefix, "topics.partitions", "1", "connect-timeout", "1m"), "a test"));
        this.admin = Admin.create(Map.of("bootstrap.servers", address));
    }

    /** Starts an instance in a 512 MB heap. The topics that it creates have one partition. */
    SluiceProcess run(Map<String, String> environment) throws IOException {
        Map<String, String> all = new HashMap<>(Map.of("JAVA_OPTS", "-Xmx512m", "SLUICE_TOPICS_PARTITIONS", "1"));
        all.putAll(environment);
        started.add(new SluiceProcess(folder, SluiceProcess.light(all), "run", "--bootstrap-server", cluster.address(),
                "--topic-prefix", prefix, "--data-dir", prefix, "--http-port", "0", "--threads", "1"));
        return started.getLast();
    }

    void send(byte[] value, Header... headers) throws Exception {
        send(Topic.RAW, value, headers);
    }

    void send(Topic topic, byte[] value, Header... headers) throws Exception {
        try (var producer = cluster.clients().producer()) {
            producer.send(new ProducerRecord<byte[], byte[]>(cluster.name(topic), 0, null, value, List.of(headers)))
                    .get();
        }
    }

    static byte[] valid(int number) {
        return SubmissionAvro.write(Extremes.bsv(number, 0));
    }

    /** Waits for just so many records on the verdict topics, and returns them in the order of their raw records. */
    List<RawRecord> records(int count) {
        List<RawRecord> records = new ArrayList<>();
        try (var reader = new TopicReader(cluster, Topic.ACCEPTED, Topic.REJECTED)) {
            Eventually.holds(() -> {
                records.addAll(reader.poll(Duration.ofMillis(100)));
                assertThat(records.size()).isEqualTo(count);
            });
        }
        records.sort(Comparator.comparingLong(record -> VerdictDecoder.answer(record).orElseThrow().source().offset()));
        return records;
    }

    /** Each verdict as "accepted", or as its reason and message. */
    List<String> outcomes(int count) {
        return records(count).stream().map(record -> VerdictDecoder.answer(record).orElseThrow().verdict().rejection())
                .map(rejection -> rejection == null ? "accepted" : rejection.reason() + ": " + rejection.message())
                .toList();
    }

    Map<String, String> config(String topic) {
        return cluster.topics().states(List.of(topic)).getFirst().config();
    }

    /** The status and the body of a request to the latest instance: a POST of JSON if there is a body. */
    String ask(String path, String body) {
        try (HttpClient client = HttpClient.newHttpClient()) {
            var request = HttpRequest.newBuilder(URI.create(started.getLast().awaitErr("Dashboard +(\\S+)") + path));
            if (body != null) {
                request.header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(body));
            }
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return response.statusCode() + " " + response.body();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        started.forEach(SluiceProcess::kill);
        admin.close(Duration.ZERO);
        cluster.close();
    }
}
