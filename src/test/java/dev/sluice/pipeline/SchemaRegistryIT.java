package dev.sluice.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.Records;
import dev.sluice.cli.Run;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.record.RawRecord;
import dev.sluice.record.registry.RegistryException;
import dev.sluice.record.registry.RegistrySettings;
import dev.sluice.record.registry.SchemaId;
import dev.sluice.record.registry.SchemaRegistry;
import dev.sluice.testing.Outside;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Confluent's wire format, with a real Apicurio and Confluent's own client. */
class SchemaRegistryIT {
    private static final Path APICURIO = Path.of("target/apicurio/apicurio-registry-app-2.3.1.Final-runner.jar");
    private static final Path CLIENTS = Path.of("src/test/clients");

    @TempDir
    Path folder;

    private Process apicurio;
    private String url;
    /** Sluice reaches the registry through this, which can fake an outage and asks for a password. */
    private HttpServer proxy;
    private volatile boolean down = true;

    @BeforeEach
    void startRegistry() throws IOException {
        Outside.require(Files.exists(APICURIO), "run 'mvn dependency:unpack@apicurio'");
        Outside.require(Files.isDirectory(CLIENTS.resolve("node_modules/@confluentinc")), "run 'npm ci' in " + CLIENTS);
        int port;
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
        apicurio = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx400m",
                "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dquarkus.http.host=127.0.0.1",
                "-Dquarkus.http.port=" + port, "-jar", APICURIO.toAbsolutePath().toString())
                .directory(folder.toFile()).redirectErrorStream(true)
                .redirectOutput(folder.resolve("apicurio.log").toFile()).start();
        proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0, "/", this::relay);
        proxy.start();
    }

    @AfterEach
    void stopRegistry() {
        if (apicurio != null) {
            proxy.stop(0);
            apicurio.destroyForcibly().onExit().join();
        }
    }

    private void relay(HttpExchange exchange) throws IOException {
        try (exchange; HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
            if (down || !"Basic bWU6aHVzaA==".equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                exchange.sendResponseHeaders(down ? 503 : 401, -1);
                return;
            }
            var answer = client.send(HttpRequest.newBuilder(URI.create(url + exchange.getRequestURI()))
                    .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                    .method(exchange.getRequestMethod(),
                            HttpRequest.BodyPublishers.ofByteArray(exchange.getRequestBody().readAllBytes()))
                    .build(), HttpResponse.BodyHandlers.ofByteArray());
            exchange.sendResponseHeaders(answer.statusCode(), 0);
            exchange.getResponseBody().write(answer.body());
        } catch (InterruptedException e) {
            throw new IOException(e);
        }
    }

    @Test
    void confluentsClientWritesASubmissionAndReadsItsVerdictThroughAnOutage() throws Exception {
        Map<String, String> login = Map.of("SLUICE_SCHEMA_REGISTRY_URL",
                "http://me:hush@127.0.0.1:" + proxy.getAddress().getPort(), "SLUICE_OUTPUT_FORMAT", "avro-registry",
                "SLUICE_INBOX", "true");
        try (var broker = EmbeddedBroker.start(DataDir.open(folder.resolve("broker")), 0);
                var pipeline = new TestPipeline(broker.address(), folder, "sluice");
                var registry = SchemaRegistry
                        .of(Settings.defaults(KafkaSettings.ALL).withDefault(RegistrySettings.URL, url))) {
            SluiceProcess service = pipeline.run(login);
            service.awaitErr("Waiting to start: the Schema Registry");
            int foreignId = registerOnceUp(registry,
                    """
                            {"type":"record","name":"Mine","fields":[{"name":"chain","type":"string"},{"name":"tx","type":"bytes"}]}""");
            down = false;
            service.awaitReady();
            Submission tx = Extremes.bsv(0, 0);
            String written = client("write", "sluice.raw", tx.tx().toHex(), tx.spent().getFirst().output().toHex());

            down = true;
            pipeline.send(Extremes.stacks(1).tx().toArray(), new RecordHeader("chain", "stacks".getBytes(UTF_8)),
                    new RecordHeader(SchemaId.VALUE_HEADER, new byte[]{0, 0, 0, 0, 9}),
                    new RecordHeader(SchemaId.KEY_HEADER, new byte[]{0, 0, 0, 0, 9}));
            pipeline.send(Bytes.fromHex(written).toArray());
            pipeline.send(Bytes.fromHex("00%08x".formatted(foreignId) + "06627376" + "02aa").toArray());
            pipeline.send(Bytes.fromHex("000000ffff" + "00").toArray());
            pipeline.send(new byte[]{2, 0},
                    new RecordHeader(SchemaId.VALUE_HEADER, Bytes.fromHex("01".repeat(17)).toArray()));
            service.awaitErr("Records wait, and none is rejected");
            assertThat(pipeline.outcomes(1)).containsExactly("accepted");

            down = false;
            assertThat(pipeline.outcomes(5)).satisfiesExactly(each -> assertThat(each).isEqualTo("accepted"),
                    each -> assertThat(each).isEqualTo("accepted"),
                    each -> assertThat(each).startsWith("MALFORMED_TRANSACTION"),
                    each -> assertThat(each).isEqualTo(
                            "MALFORMED_RECORD: the value names schema 65535, which the registry does not have"),
                    each -> assertThat(each).startsWith("MALFORMED_RECORD: the value names schema 01010101-"));
            List<RawRecord> verdicts = pipeline.records(5);
            assertThat(verdicts.stream().flatMap(each -> each.headers().stream())).extracting(RawRecord.Header::name)
                    .containsOnly("chain", "reason");
            String txId = Validators.verdict(tx).txId();
            assertThat(client("read", "sluice.accepted", verdicts.get(1).value().toHex()))
                    .isEqualTo("from-npm accepted " + txId);
            assertThat(Records.readVerdict(verdicts.get(1).value().toArray()).getTxId()).isEqualTo(txId);
            assertThat(
                    Run.of("tail", "accepted", "--json", "--no-follow", "--bootstrap-server", broker.address()).out())
                    .contains(txId);
            assertThat(pipeline.ask("/v1/transactions", "{}")).startsWith("200").contains("MALFORMED_RECORD");
            pipeline.send(Topic.INBOX, Bytes.fromHex(written).toArray());
            assertThat(pipeline.outcomes(7).getLast()).startsWith("DUPLICATE");
            assertThat(service.err()).doesNotContain("hush");

            String archive = folder.resolve("archive").toString();
            assertThat(Run.in(login, "archive", archive, "--bootstrap-server", broker.address()).out())
                    .contains("Saved 7");
            down = true;
            Run replay = Run.of("replay", archive);
            assertThat(replay.exitCode()).as(replay.out() + replay.err()).isZero();
        }
    }

    private int registerOnceUp(SchemaRegistry registry, String schema) throws Exception {
        for (Instant deadline = Instant.now().plus(SluiceProcess.PATIENCE);; Thread.sleep(200)) {
            try {
                return registry.register("mine", schema);
            } catch (RegistryException e) {
                assertThat(deadline).as("%s%n%s", e, Files.readString(folder.resolve("apicurio.log"))).isInTheFuture();
            }
        }
    }

    private String client(String... arguments) throws Exception {
        Process node = new ProcessBuilder(Stream
                .concat(Stream.of("node", "--no-warnings", CLIENTS.resolve("registry.js").toString(), url),
                        Stream.of(arguments))
                .toList())
                .redirectErrorStream(true).start();
        String said = new String(node.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(node.waitFor()).as(said).isZero();
        return said;
    }
}
