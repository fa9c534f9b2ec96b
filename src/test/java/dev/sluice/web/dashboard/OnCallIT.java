package dev.sluice.web.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.cli.Run;
import dev.sluice.cli.option.Options;
import dev.sluice.config.Settings;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.Topic;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.StandInNode;
import dev.sluice.testing.Validators;
import dev.sluice.testing.Wallet;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.RelaySimulation;
import dev.sluice.traffic.Traffic;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** One pipeline's life, in order, and at each stage the question that an on-call engineer asks of it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OnCallIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String URL = "(?:Dashboard|ready at) +(http://127\\.0\\.0\\.1:\\d+)\\D";
    private static final String ROWS = "#rows .row";
    private static final int FLOOD = 200_000;
    private static final Traffic GOOD = new Traffic(1, new Mix(Set.of("generic"), 0, Set.of()));
    private static final Traffic BAD = new Traffic(2, new Mix(Set.of("generic"), 1, Set.of(Reason.INVALID_SIGNATURE)));

    @TempDir
    static Path folder;
    private static EmbeddedBroker broker;
    private static Cluster cluster;
    private static SluiceProcess process;
    private static String url;
    private static Browser browser;
    private static StandInNode bitcoin;
    private static StandInNode stacks;
    private static volatile boolean stacksIsUp;
    /** One of the first rejections, and the key that it blames. */
    private static Verdict early;
    private static String earlyKey;

    /** Five relays that fail 40 of 160, and one that fails all its 30. */
    @BeforeAll
    static void start() throws Exception {
        broker = EmbeddedBroker.start(DataDir.open(folder.resolve("kafka")), 0);
        cluster = Cluster.connect(broker.address(), Settings.defaults(Options.ALL));
        bitcoin = StandInNode.jsonRpc((method, _) -> method.equals("getrawtransaction")
                ? StandInNode.Response.error(200, -5, "No such mempool transaction")
                : StandInNode.Response.result("null"));
        stacks = new StandInNode(_ -> new StandInNode.Response(stacksIsUp ? 200 : 503, "{}"));
        launch("run", "");
        List<Submission> traffic = new ArrayList<>();
        for (int i = 0; i < 800; i++) {
            traffic.add(from("relay-" + i % 5, (i % 4 == 0 ? BAD : GOOD).sample(1_000 + i).submission()));
        }
        for (int i = 0; i < 30; i++) {
            traffic.add(from("broken", BAD.sample(0).submission()));
        }
        submit(traffic);
        early = Validators.verdict(traffic.getFirst());
        earlyKey = blamedKey(early).key().toHex();
    }

    /** The history is far smaller than the flood. */
    private static void launch(String command, String javaOptions) throws Exception {
        process = new SluiceProcess(folder,
                SluiceProcess.light(Map.of("SLUICE_HISTORY_SIZE", "24MiB", "SLUICE_BITCOIN_NODE", bitcoin.url(),
                        "SLUICE_STACKS_NODE", stacks.url(), "SLUICE_INBOX_WAIT", "1h", "JAVA_OPTS", javaOptions)),
                command, "-b",
                broker.address(), "--http-port", "0");
        url = process.awaitErr(URL);
    }

    @AfterAll
    static void stop() {
        process.close();
        bitcoin.close();
        stacks.close();
        cluster.close();
        broker.close();
        if (browser != null) {
            browser.close();
        }
    }

    private static KeyReport blamedKey(Verdict verdict) {
        return verdict.locks().stream().flatMap(lock -> lock.keys().stream())
                .filter(key -> key.status() == KeyStatus.INVALID).findFirst().orElseThrow();
    }

    private static Submission from(String relay, Submission made) {
        return new Submission(made.id(), made.chain(), made.network(), made.tx(), made.spent(), relay);
    }

    private static void submit(List<Submission> submissions) throws Exception {
        String list = submissions.stream().map(each -> new String(SubmissionJson.write(each), UTF_8))
                .collect(Collectors.joining(",", "[", "]"));
        assertThat(send(request("/v1/transactions").POST(HttpRequest.BodyPublishers.ofString(list))).statusCode())
                .isEqualTo(200);
    }

    private static HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + path));
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) {
        try (HttpClient client = HttpClient.newHttpClient()) {
            return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
        }
    }

    private static JsonNode get(String path) throws IOException {
        HttpResponse<String> response = send(request(path));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return JSON.readTree(response.body());
    }

    private static Run sluice(String... arguments) {
        return Run
                .of(Stream.concat(Arrays.stream(arguments), Stream.of("-b", broker.address())).toArray(String[]::new));
    }

    private static Browser open(String view) throws IOException {
        if (browser == null) {
            browser = new Browser(folder);
        }
        browser.open(url + "/#seconds=3600&" + view);
        return browser;
    }

    private static void produce(Topic topic, String key, Stream<String> values) {
        try (var producer = cluster.clients().producer()) {
            values.forEach(value -> {
                var _ = producer
                        .send(new ProducerRecord<>(cluster.name(topic), key == null ? null : key.getBytes(UTF_8),
                                value.getBytes(UTF_8)));
            });
        }
    }

    @Test
    @Order(1)
    void whoIsAtFault() throws Exception {
        Browser page = open("");
        page.await("#by-relay a", bars -> bars.hasSize(6).startsWith("broken 30 of 30 100%", "relay-0 40 of 160 25%"));
        page.click("#ranks a:last-child");
        page.await("#by-relay a", bars -> bars.endsWith("broken 100% of 30 30"));

        page.click("#by-relay a[title=broken]");
        page.await("#tiles .tile", tiles -> tiles.contains("Rejected 30 100% of verdicts"));
        KeyReport key = blamedKey(Validators.verdict(BAD.sample(0).submission()));
        String name = Objects.requireNonNullElse(key.address(), key.key().toHex());
        page.await("#by-culprit a", bars -> bars.contains(name + " key 30"));
        page.click("#by-culprit a[title='" + name + "']");
        page.await("#feed-title", title -> title.singleElement().asString().startsWith("Verdicts found"));
        page.await(ROWS, rows -> rows.hasSize(25).allMatch(row -> row.contains("from broken")));
        page.click("#older");
        page.await(ROWS, rows -> rows.hasSize(5));
    }

    @Test
    @Order(2)
    void theQueryRouteGivesEachMatchOnceAndRefusesBadFilters() throws Exception {
        List<String> ids = new ArrayList<>();
        String path = "/v1/transactions?relay=relay-1&chain=generic&reason=invalid_signature&limit=15&from=2020-01-01T00:00:00Z";
        for (JsonNode page = get(path);; page = get(path + "&cursor=" + page.get("next").asText())) {
            ids.addAll(page.get("verdicts").findValuesAsText("id"));
            if (!page.has("next")) {
                break;
            }
        }

        assertThat(ids).hasSize(40).doesNotHaveDuplicates();
        assertThat(get("/v1/transactions?to=2020-01-01T00:00:00Z").get("verdicts")).isEmpty();
        assertThat(List.of("reason=nope", "limit=0", "from=yesterday", "cursor=x", "verdict=fine", "realy=a"))
                .allSatisfy(bad -> assertThat(send(request("/v1/transactions?" + bad)).statusCode()).isEqualTo(400));
        assertThat(send(request("/v1/transactions/" + "0".repeat(64))).statusCode()).isEqualTo(404);
    }

    @Test
    @Order(3)
    void didItReachTheNode() throws Exception {
        List<Submission> rivals = new RelaySimulation(GOOD).at(0);
        submit(List.of(from("fra-1", rivals.getFirst())));
        submit(List.of(from("iad-1", rivals.getFirst())));
        submit(List.of(from("sin-1", rivals.getLast())));
        String taken = Validators.verdict(rivals.getFirst()).txId();
        String refused = Validators.verdict(rivals.getLast()).txId();
        Browser page = open("tx=" + refused);
        page.await(".outcome .tag",
                tags -> tags.containsExactly("Accepted by Sluice", "No answer from a node is recorded", "1 conflict"));

        // The topics come into being while the history runs, as they do when a forwarder first starts.
        cluster.topics().createMissing(Topic.REFUSED, Topic.FORWARDED);
        produce(Topic.FORWARDED, taken, Stream.of("""
                {"chain":"generic","network":"mainnet","txId":"%s","result":"taken","forwardedAt":"%s","version":1}"""
                .formatted(taken, Instant.now())));
        produce(Topic.REFUSED, refused, Stream.of("""
                {"id":"a","chain":"generic","network":"mainnet","txId":"%s","nativeCode":"-26",\
                "message":"txn-mempool-conflict","relay":"sin-1","refusedAt":"%s","version":1}"""
                .formatted(refused, Instant.now())));

        page.await(".outcome .tag", tags -> tags.contains("Accepted by Sluice", "Refused by the node"));
        page.await(".steps li", steps -> steps.last().asString().contains("txn-mempool-conflict (-26)"));
        page.await(".steps .claim", claims -> claims.singleElement().asString().matches("[0-9a-f]{64}:\\d+"));
        page.click(".steps a.link");
        page.await(".steps li", steps -> steps.anyMatch(step -> step.matches(".*from fra-1 .*: accepted"))
                .anyMatch(step -> step.matches(".*from iad-1 .*: DUPLICATE")));
        page.await(".outcome .tag", tags -> tags.contains("Taken by the node"));
        open("search=" + refused).await(ROWS, rows -> rows.singleElement().asString().contains("The node refused it."));
        page.await("#refusals li", rows -> rows.singleElement().asString().contains("txn-mempool-conflict"));
        assertThat(sluice("find", refused).out()).contains("refused by the node", "txn-mempool-conflict", "⇄ conflict");
        assertThat(sluice("tail", "sluice.refused", "--no-follow", "--explain").out())
                .matches("\\d{4}-\\S+Z  ✗ refused by the node  generic  " + refused
                        + " .* from sin-1\n  -26  txn-mempool-conflict\n");
    }

    @Test
    @Order(4)
    void tailStartsWhereItIsToldAndEndsWithItsReader() throws Exception {
        Instant before = Instant.now();
        for (int i = 0; i < 3; i++) {
            submit(List.of(from("late", BAD.sample(10 + i).submission())));
        }

        assertThat(ids("--last", "2")).containsExactly("generic-2-11", "generic-2-12");
        assertThat(ids("--from", before.truncatedTo(ChronoUnit.MILLIS).toString())).hasSize(3);
        assertThat(ids("--last", "50", "--relay", "broken")).hasSize(30);
        assertThat(ids("--reason", "duplicate", "--chain", "generic")).hasSize(1);
        assertThat(ids("--chain", "ckb")).isEmpty();

        // It prints one record and then has nothing to write, so only a look at the pipe can end it.
        var builder = new ProcessBuilder(Path.of("sluice").toAbsolutePath().toString(), "tail", "rejected", "--last",
                "1",
                "-b", broker.address());
        builder.environment().putAll(SluiceProcess.light(Map.of("JAVA_HOME", System.getProperty("java.home"))));
        Process tail = builder.start();
        try {
            assertThat(tail.inputReader().readLine()).contains("generic-2-12");
            tail.getInputStream().close();
            assertThat(tail.waitFor(SluiceProcess.PATIENCE)).isTrue();
            assertThat(tail.getErrorStream()).isEmpty();
        } finally {
            tail.destroyForcibly();
        }
    }

    private static List<String> ids(String... flags) throws IOException {
        Run run = sluice(Stream.concat(Stream.of("tail", "rejected", "--json", "--no-follow"), Arrays.stream(flags))
                .toArray(String[]::new));
        assertThat(run.exitCode()).as(run.err()).isZero();
        return JSON.readerFor(JsonNode.class).<JsonNode>readValues(run.out()).readAll().stream()
                .map(verdict -> verdict.path("id").asText()).toList();
    }

    /** Nothing but the check calls the Stacks node, as this instance does not forward. */
    @Test
    @Order(5)
    void areTheNodesUpAndWhatWaitsForThem() throws Exception {
        produce(Topic.INBOX, null,
                Stream.of(new String(SubmissionJson.write(Wallet.pay(Wallet.imaginary(1)).bare()), UTF_8)));
        Browser page = open("");
        page.await("#waiting small", lines -> lines.containsExactly("0 for a verdict, 0 unread in the inbox",
                "1 for a parent or a node, on this instance"));
        page.await("#nodes .dot", links -> links.containsExactly("bitcoin: up", "stacks: down"));
        page.await("#notice",
                notice -> notice.singleElement().asString().contains("can't use the stacks node: it answers HTTP 503"));

        stacksIsUp = true;
        page.await("#nodes .dot", links -> links.containsExactly("bitcoin: up", "stacks: up"));
        assertThat(send(request("/metrics")).body()).contains("sluice_node_up{chain=\"stacks\"} 1.0");
    }

    @Test
    @Order(6)
    void whatHappenedToThisTxIdBeforeAFloodAndARestart() throws Exception {
        produce(Topic.RAW, null, IntStream.range(0, FLOOD)
                .mapToObj(i -> "{\"id\":\"junk-" + i + "\",\"relay\":\"noisy\",\"chain\":\"stacks\",\"tx\":\"00\"}"));
        assertThat(sluice("status").out()).startsWith("● Live");
        for (int patience = 0; patience < 600
                && cluster.topics().lag(cluster.topics().partitions(Topic.RAW)) > 0; patience++) {
            Thread.sleep(200);
        }
        assertThat(process.terminate()).isZero();
        // SQLite must load in a container that has no temporary folder.
        launch("dashboard", "-Djava.io.tmpdir=" + folder.resolve("absent"));

        Eventually.holds(() -> assertThat(send(request("/v1/transactions/" + early.txId())).body())
                .contains("INVALID_SIGNATURE", "relay-0"));
        assertThat(get("/v1/transactions?key=" + earlyKey).findValuesAsText("txId")).contains(early.txId());
        assertThat(get("/v1/transactions?id=junk-0").get("verdicts")).as("the flood's own start").isEmpty();
        assertThat(JSON.readTree(sluice("find", "0x" + early.txId(), "--json").out()).at("/verdict/reason").asText())
                .isEqualTo("INVALID_SIGNATURE");
        assertThat(sluice("find", "0".repeat(64)).exitCode()).isEqualTo(1);
        assertThat(ids("--last", "1", "--relay", "late")).containsExactly("generic-2-12");
        Browser page = open("");
        page.await("#by-relay a", bars -> bars.contains("noisy 200,000 of 200,000 100%", "broken 30 of 30 100%"));
        page.press("/", early.txId(), Keys.ENTER);
        page.await(ROWS, rows -> rows.singleElement().asString().contains("INVALID_SIGNATURE"));
        page.click(ROWS);
        page.await(".steps li",
                steps -> steps.singleElement().asString().contains("from relay-0", "INVALID_SIGNATURE"));
    }

    @Test
    @Order(7)
    void isItWorking() throws Exception {
        produce(Topic.RAW, "key", Stream.of("{}", "{}", "{}"));
        Browser page = open("");
        page.await("#state", state -> state.containsExactly("No instances"));
        page.await("#notice", notice -> notice.containsExactly("No instance is running, and 3 records are waiting."));
        page.await("#nodes .dot", links -> links.containsExactly("bitcoin: up", "stacks: up"));
        Run none = sluice("status", "--json");
        assertThat(none.exitCode()).isEqualTo(1);
        assertThat(none.out()).contains("\"state\":\"no-instances\"", "\"lag\":{\"raw\":3");

        // It holds the partitions and commits nothing, as an instance does whose thread hangs.
        try (var hung = new KafkaConsumer<>(Map.<String, Object>of("bootstrap.servers", broker.address(), "group.id",
                "sluice", "enable.auto.commit", false), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            hung.subscribe(List.of(cluster.name(Topic.RAW)));
            Eventually.holds(() -> assertThat(hung.poll(Duration.ofMillis(100))).isNotEmpty());
            Run stalled = sluice("status");
            assertThat(stalled.exitCode()).isEqualTo(1);
            assertThat(stalled.out()).contains("Stalled", "3 records are waiting", "partitions 0, 1, 2, 3");
            page.await("#state", state -> state.containsExactly("Stalled"));
        }
        assertThat(Run.in(Map.of("SLUICE_CONNECT_TIMEOUT", "100ms"), "status", "--kafka-port", "0").exitCode())
                .isEqualTo(2);
    }
}
