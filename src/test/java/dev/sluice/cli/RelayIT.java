package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Instance.Reply;
import dev.sluice.cli.option.Options;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.json.Json;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.ClusterWatch;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.Topic;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.record.json.VerdictJson;
import dev.sluice.service.ServiceRoutes;
import dev.sluice.testing.Outside;
import dev.sluice.testing.Samples;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.StandInNode;
import dev.sluice.testing.StandInNode.Call;
import dev.sluice.testing.StandInNode.Response;
import dev.sluice.testing.Validators;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.Sample;
import dev.sluice.traffic.Traffic;
import io.javalin.Javalin;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** What relays and nodes meet: the HTTP routes, the doors and {@code forward}. Two instances share the partitions. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RelayIT {
    private static final String SUBMIT = "/v1/transactions";
    private static final String BYTES = "application/octet-stream";
    private static final int IN_FLIGHT = 8;
    private static final Path CLIENTS = Path.of("src", "test", "clients");
    private static final Traffic TRAFFIC = new Traffic(6,
            new Mix(Set.of("bitcoin", "stacks"), 0.3, Set.of(Reason.INVALID_SIGNATURE)));
    private static final AtomicLong DRAWN = new AtomicLong();

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Instance roomy;
    private static Instance tight;

    @BeforeAll
    static void start() throws Exception {
        broker = EmbeddedBroker.start(DataDir.open(folder.resolve("broker")), 0);
        roomy = new Instance(broker.address(), folder, Map.of("http.timeout", "60s"));
        tight = new Instance(broker.address(), folder,
                Map.of("http.timeout", "2s", "http.body-bytes", "64KiB", "http.in-flight", "" + IN_FLIGHT));
        assertThat(roomy.service.awaitReady() && tight.service.awaitReady()).isTrue();
        // Its first request also starts its clients, which its short time-out may not cover.
        await(() -> tight.post(SUBMIT, "{}").status() == 200);
    }

    @AfterAll
    static void stop() {
        tight.close();
        roomy.close();
        broker.close();
    }

    @Test
    void theOpenApiFileIsServedAndNamesExactlyThePublicRoutes() throws Exception {
        List<String> registered = new ArrayList<>();
        try (var watch = ClusterWatch.ofPipeline(roomy.service.cluster());
                var routes = new ServiceRoutes(roomy.context, roomy.service.cluster(), watch,
                        roomy.service.nodeServices(), roomy.context.crypto())) {
            Javalin.create(config -> {
                config.events.handlerAdded(added -> registered.add(added.getHttpMethod() + " " + added.getPath()));
                routes.of(null, null).forEach(part -> part.addTo(config.routes));
            });
        }
        registered.removeIf(route -> route.matches("GET /((dashboard|assets)/.*)?"));
        assertThat(registered).containsExactlyInAnyOrderElementsOf(roomy.contract.routes());
        assertThat(roomy.get("/openapi.yaml").body().asText()).isEqualTo(Files.readString(Contract.FILE));
        for (String path : List.of("/health", "/ready", "/metrics")) {
            assertThat(roomy.get(path).status()).isEqualTo(200);
        }
        assertThat(roomy.send(roomy.request("/metrics").setHeader("Authorization", "Bearer other")).status())
                .isEqualTo(401);
    }

    @Test
    void oneSubmissionGetsItsVerdictWhichCanBeLookedUpAtOnce() throws Exception {
        for (Sample sample : fresh(6)) {
            Reply reply = roomy.post(SUBMIT, json(sample));
            assertIsVerdictOn(sample, reply.body());
            assertThat(tight.get(SUBMIT + "/" + reply.text("/txId")).body()).isEqualTo(reply.body());
            assertThat(roomy.post(SUBMIT, json(sample)).text("/reason"))
                    .isEqualTo(sample.expected() == null ? "DUPLICATE" : sample.expected().name());
        }
        assertThat(tight.get(SUBMIT + "/" + "00".repeat(32)).status()).isEqualTo(404);
    }

    @Test
    void aListIsAnsweredInOrderWhicheverInstanceJudges() throws Exception {
        long byRoomy = roomy.service.tally().total();
        long byTight = tight.service.tally().total();
        await(() -> {
            List<Sample> samples = fresh(24);
            assertAreVerdictsOn(samples, roomy.post(SUBMIT, json(samples)));
            return roomy.service.tally().total() > byRoomy && tight.service.tally().total() > byTight;
        });
        assertThat(roomy.post(SUBMIT, "[{\"id\":\"x\",\"chain\":\"ckb\",\"tx\":\"zz\"},{}]").body()
                .findValuesAsText("reason"))
                .containsExactly("MALFORMED_RECORD", "MALFORMED_RECORD");
        assertThat(roomy.post(SUBMIT, "[]").response().body()).isEqualTo("[]");
    }

    @Test
    void aDryRunJudgesEveryChainAndWritesNothing() throws Exception {
        for (String chain : Traffic.chains()) {
            List<String> lines = Outside.lines(Path.of("examples", chain + ".jsonl"));
            Reply reply = roomy.post("/v1/check", "[" + String.join(",", lines) + "]");
            assertThat(reply.body().findValuesAsText("verdict")).hasSameSizeAs(lines).contains("accepted", "rejected");
        }
        Sample sample = fresh(1).getFirst();
        roomy.contract.checkSubmission(Json.tree(json(sample).getBytes(UTF_8)));
        Reply checked = roomy.post("/v1/check", json(sample));
        assertIsVerdictOn(sample, checked.body());
        assertThat(tight.get(SUBMIT + "/" + checked.text("/txId")).status()).isEqualTo(404);
    }

    /** An open transaction on the verdict topics keeps all that follows it from counting as committed. */
    @Test
    void aVerdictThatCannotBeReadAsCommittedIsNotGivenAndTheTimeOutSaysWhereToLook() throws Exception {
        List<Sample> samples = fresh(2 + IN_FLIGHT);
        Reply late;
        try (var threads = Executors.newVirtualThreadPerTaskExecutor();
                var holder = new KafkaProducer<>(Map.<String, Object>of("bootstrap.servers", broker.address(),
                        "transactional.id", "holder"), new ByteArraySerializer(), new ByteArraySerializer())) {
            holder.initTransactions();
            holder.beginTransaction();
            for (String topic : List.of("sluice.accepted", "sluice.rejected")) {
                for (var partition : holder.partitionsFor(topic)) {
                    holder.send(new ProducerRecord<>(topic, partition.partition(), null, new byte[0])).get();
                }
            }
            long before = judged();
            Future<Reply> patient = threads.submit(() -> roomy.post(SUBMIT, json(samples.get(0))));
            await(() -> judged() > before);

            late = tight.post(SUBMIT, json(samples.get(1)));
            assertThat(late.status()).isEqualTo(504);
            assertThat(late.header("Location")).isEqualTo(late.text("/lookUp"));

            Reply list = tight.post(SUBMIT, json(samples.subList(2, samples.size())));
            assertThat(list.status()).isEqualTo(504);
            assertThat(list.body().findValuesAsText("lookUp")).hasSize(IN_FLIGHT).doesNotHaveDuplicates();
            assertThat(patient).isNotDone();

            holder.abortTransaction();
            assertIsVerdictOn(samples.get(0), patient.get().body());
        }
        await(() -> tight.get(late.header("Location")).status() == 200);
        JsonNode found = tight.get(late.header("Location")).body();
        assertIsVerdictOn(samples.get(1), found);
        assertThat(found.get("source")).isEqualTo(late.body().get("source"));
    }

    @Test
    void whatIsTooLargeOrNoSubmissionIsRefusedWithItsCause() throws Exception {
        byte[] large = new byte[65 << 10];
        assertRefused(tight.post(SUBMIT, BYTES, large), 413, "http.body-bytes");
        assertRefused(
                tight.send(tight.request("/v1/check")
                        .POST(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(large)))),
                413, "http.body-bytes");
        assertRefused(tight.post(SUBMIT, "[" + "{},".repeat(IN_FLIGHT) + "{}]"), 413, "http.in-flight");
        assertRefused(tight.post("/v1/tx", BYTES, large), 413, "http.body-bytes");
        for (String body : List.of("", "[", "[1]", "{} {}", "hello")) {
            assertRefused(tight.post(SUBMIT, body), 400, "send a submission");
        }
        assertRefused(tight.post("/v1/txs", "[{\"rawTx\":\"00\"},{\"tx\":\"00\"}]"), 400, "rawTx");
        assertRefused(tight.post("/v2/transactions", "text/plain", new byte[1]), 400, BYTES);

    }

    @Test
    void underLoadEachRequestGetsItsOwnVerdictOrAnHonestRefusal() throws Exception {
        List<Sample> samples = fresh(400);
        List<Future<Reply>> replies;
        try (var threads = Executors.newFixedThreadPool(4 * IN_FLIGHT)) {
            replies = samples.stream().map(sample -> threads.submit(() -> tight.post(SUBMIT, json(sample)))).toList();
        }
        List<Sample> refused = new ArrayList<>();
        for (int i = 0; i < samples.size(); i++) {
            Reply reply = replies.get(i).get();
            switch (reply.status()) {
                case 200 -> assertIsVerdictOn(samples.get(i), reply.body());
                case 429 -> refused.add(samples.get(i));
                default -> assertRefused(reply, 504, "look it up");
            }
        }
        assertThat(refused).isNotEmpty().hasSizeLessThan(samples.size());
        // Had any been taken after all, it would now be a DUPLICATE.
        List<Future<Reply>> again;
        try (var threads = Executors.newFixedThreadPool(4 * IN_FLIGHT)) {
            again = refused.stream().map(sample -> threads.submit(() -> roomy.post(SUBMIT, json(sample)))).toList();
        }
        for (int i = 0; i < refused.size(); i++) {
            assertIsVerdictOn(refused.get(i), again.get(i).get().body());
        }
        assertThat(tight.post("/v1/check", json(fresh(IN_FLIGHT))).status()).as("all room is given back")
                .isEqualTo(200);
    }

    @Test
    void theBsvSdkBroadcastsThroughTheArcDoor() throws Exception {
        JsonNode said = client("arc.js");
        for (String name : List.of("good", "again")) {
            assertThat(said.get(name).path("status").asText()).as("%s", said).isEqualTo("success");
            assertThat(said.get(name).get("txid")).isEqualTo(said.get("txid"));
            assertThat(said.get(name).get("message").asText()).startsWith("RECEIVED");
        }
        assertThat(said.at("/changed/code").asText()).isEqualTo("461");
        assertThat(said.at("/changed/description").asText()).startsWith("INVALID_SIGNATURE");
        assertThat(said.at("/bare/code").asText()).isEqualTo("460");
        assertThat(said.get("many").findValuesAsText("status")).containsExactly("461", "200");
    }

    @Test
    void theArcDoorTakesHexAndBytes() throws Exception {
        String hex = Files.readString(Outside.shared("cases/bsv/files/made-beef-v1.hex")).strip();
        assertThat(roomy.post("/v1/tx", "text/plain", hex.getBytes(UTF_8)).text("/txStatus")).isEqualTo("RECEIVED");
        assertThat(roomy.post("/v1/tx", BYTES, Bytes.fromHex(hex).toArray()).text("/txStatus")).isEqualTo("RECEIVED");
        assertThat(roomy.post("/v1/tx", BYTES, new byte[9]).status()).isEqualTo(463);
        assertThat(
                roomy.post("/v1/txs", "text/plain", ("zz\n" + hex).getBytes(UTF_8)).body().findValuesAsText("status"))
                .containsExactly("400", "200");
    }

    @Test
    void stacksTransactionsBroadcastsThroughTheStacksDoor() throws Exception {
        JsonNode said = client("stacks.js");
        assertThat(said.get("good").toString()).isEqualTo("{\"txid\":" + said.at("/txids/good") + "}")
                .isEqualTo(said.get("again").toString());
        assertThat(said.get("testnet").toString()).isEqualTo("{\"txid\":" + said.at("/txids/testnet") + "}");
        assertThat(said.at("/changed/reason").asText()).isEqualTo("SignatureValidation");
        assertThat(said.at("/changed/txid")).isEqualTo(said.at("/txids/changed"));
    }

    @Test
    void theStacksDoorAnswersEachFaultAsANodeDoes() throws Exception {
        for (Sample sample : Samples.of("stacks")) {
            Reply reply = roomy.post("/v2/transactions", BYTES, sample.submission().tx().toArray());
            switch (sample.expected()) {
                case null ->
                    assertThat(reply.body().asText()).isEqualTo(Validators.verdict(sample.submission()).txId());
                case MALFORMED_TRANSACTION, SURPLUS_SIGNATURES, INSUFFICIENT_SIGNATURES ->
                    assertThat(reply.response().body()).startsWith("Failed to decode: " + sample.expected());
                // The door goes by the network that the transaction names.
                case WRONG_NETWORK -> {
                }
                default -> assertRefused(reply, 400, sample.expected().name());
            }
        }
    }

    @Test
    void anObserversMempoolEventIsJudgedAndItsOtherEventsAreAnswered() throws Exception {
        Submission tx = new Traffic(7, new Mix(Set.of("stacks"), 0, Set.of())).sample(0).submission();
        assertThat(roomy.post("/new_mempool_tx", "[\"0x00\",\"0x" + tx.tx().toHex() + "\"]").status()).isEqualTo(200);
        String lookUp = SUBMIT + "/" + Validators.verdict(tx).txId();
        await(() -> tight.get(lookUp).status() == 200);
        assertThat(tight.get(lookUp).response().body()).contains("\"accepted\"", "stacks-observer");

        for (String path : List.of("/new_mempool_tx", "/new_block", "/new_burn_block", "/drop_mempool_tx",
                "/attachments/new")) {
            assertThat(tight.post(path, "[" + " ".repeat(100_000) + "]").status()).isEqualTo(200);
        }
        assertThat(tight.post("/new_mempool_tx", "{}").status()).as("to send it again would not help").isEqualTo(200);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void anInstanceThatIsStoppingSaysToComeBack() throws Exception {
        tight.askToStop();
        for (Reply reply : List.of(tight.get("/ready"), tight.post(SUBMIT, "{}"),
                tight.post("/v1/tx", BYTES, new byte[1]), tight.post("/new_mempool_tx", "[\"00\"]"))) {
            assertRefused(reply, 503, "stopping");
            assertThat(reply.header("Retry-After")).isEqualTo("1");
        }
        assertThat(tight.get("/health").status()).isEqualTo(200);
    }

    @Test
    void forwardKeepsOrderAndLosesNothingThroughOutagesAndARestart() throws Exception {
        int total = 60;
        fillAccepted(total);
        var password = new AtomicReference<>("Basic another");
        var hangUps = new AtomicInteger(2);
        var downFrom = new AtomicInteger(40);
        List<Integer> settled = new CopyOnWriteArrayList<>();
        BiFunction<String, JsonNode, Response> methods = (method, params) -> {
            if (!method.equals("sendrawtransaction")) {
                return Response.NO_SUCH_METHOD;
            }
            int number = Integer.parseInt(params.get(0).asText(), 16);
            if (settled.contains(number)) {
                // A batch that broke off is sent again.
                return settledAs(number);
            } else if (number == 10 && hangUps.getAndDecrement() > 0) {
                return Response.HANG_UP;
            } else if (number >= downFrom.get()) {
                return Response.error(500, -28, "Loading block index");
            }
            settled.add(number);
            return settledAs(number);
        };
        Function<Call, Response> bitcoind = call -> password.get().equals(call.authorization())
                ? StandInNode.answerEach(call, methods)
                : new Response(401, "");
        try (var bitcoin = new StandInNode(bitcoind);
                var stacks = new StandInNode(_ -> new Response(200, '"' + StandInNode.TX_ID + '"'))) {
            Map<String, String> environment = Map.of("SLUICE_BOOTSTRAP_SERVER", broker.address(), "SLUICE_TOPIC_PREFIX",
                    "out",
                    "SLUICE_BITCOIN_NODE", "http://user:s3cret@" + bitcoin.address() + "/s3cret", "SLUICE_STACKS_NODE",
                    "http://" + stacks.address(),
                    "SLUICE_KAFKA_MAX_POLL_RECORDS", "4");
            try (var first = new SluiceProcess(folder, environment, "forward", "--verbose")) {
                first.awaitErr("check the user and password");
                await(() -> stacks.calls().stream().anyMatch(call -> !call.body().isEmpty()));
                password.set("Basic dXNlcjpzM2NyZXQ=");
                first.awaitErr("Loading block index");
                assertThat(first.terminate()).isZero();
                assertThat(first.err()).contains("took 39 transactions, already had 1 and refused 1");
                assertThat(first.out() + first.err()).doesNotContain("s3cret", "dXNlcjpzM2NyZXQ");
            }
            downFrom.set(total);
            try (var second = new SluiceProcess(folder, environment, "forward")) {
                await(() -> settled.contains(total - 1));
                assertThat(second.terminate()).isZero();
            }
            assertThat(settled).isEqualTo(IntStream.range(0, total).boxed().toList());
            assertThat(stacks.calls()).filteredOn(call -> !call.body().isEmpty()).hasSize(1);
            assertThat(Run.of("tail", "refused", "--no-follow", "--bootstrap-server", broker.address(),
                    "--topic-prefix", "out").out().lines())
                    .singleElement().asString()
                    .contains("\"txId\":\"tx-7\"", "\"nativeCode\":\"-26\"", "min relay fee not met", "\"version\":1");
        }
    }

    @Test
    void forwardStopsAtAVerdictOfAnUnknownSchemaAndSkipsNothing() throws Exception {
        Settings settings = Settings.defaults(Options.ALL).with(Map.of("topic-prefix", "later"), "a test");
        try (Cluster cluster = Cluster.connect(broker.address(), settings);
                var producer = cluster.clients().producer();
                var node = new StandInNode(_ -> Response.RESULT)) {
            cluster.topics().createMissing(Topic.ACCEPTED);
            for (byte[] value : List.of(Bytes.fromHex("c301010203040506070800").toArray(),
                    accepted("bitcoin", "mainnet", 1))) {
                producer.send(new ProducerRecord<>("later.accepted", 0, null, value)).get();
            }

            Run forward = assertTimeoutPreemptively(SluiceProcess.PATIENCE,
                    () -> Run.of("forward", "--bootstrap-server",
                            broker.address(), "--topic-prefix", "later", "--bitcoin-node", "http://" + node.address()));

            assertThat(forward.exitCode()).isEqualTo(2);
            assertThat(forward.err()).contains("later.accepted/0@0 may be a later release's verdict");
            assertThat(node.calls()).noneMatch(call -> call.text().contains("sendrawtransaction"));
        }
    }

    private static Response settledAs(int number) {
        return switch (number) {
            case 5 -> Response.error(200, -27, "Transaction outputs already in utxo set");
            case 7 -> Response.error(200, -26, "min relay fee not met");
            default -> Response.RESULT;
        };
    }

    /** Numbered Bitcoin transactions, in order of time and spread over the partitions, among records to pass over. */
    private static void fillAccepted(int total) {
        Settings settings = Settings.defaults(Options.ALL).with(Map.of("topic-prefix", "out"), "a test");
        try (Cluster cluster = Cluster.connect(broker.address(), settings);
                var producer = cluster.clients().producer()) {
            cluster.topics().createMissing(Topic.ACCEPTED);
            List<byte[]> values = new ArrayList<>(
                    List.of(accepted("stacks", "mainnet", 0), accepted("bitcoin", "testnet", 1), new byte[1]));
            IntStream.range(0, total).forEach(number -> values.add(accepted("bitcoin", "mainnet", number)));
            var random = new Random(6);
            long time = System.currentTimeMillis();
            for (byte[] value : values) {
                var _ = producer.send(
                        new ProducerRecord<>(cluster.name(Topic.ACCEPTED), random.nextInt(4), time++, null, value));
            }
        }
    }

    private static byte[] accepted(String chain, String network, int number) {
        var verdict = new Verdict(new Labels(null, chain, network, null), "tx-" + number, null, List.of(), false,
                "policy");
        return VerdictJson
                .write(new PublishedVerdict(verdict, null, null, null, Bytes.wrap(new byte[]{(byte) number})));
    }

    private static JsonNode client(String script) throws IOException, InterruptedException {
        Outside.requireCommand("node");
        Outside.require(Files.isDirectory(CLIENTS.resolve("node_modules")), "run 'npm ci' in " + CLIENTS);
        Path out = folder.resolve(script + ".out");
        Path err = folder.resolve(script + ".err");
        Process node = new ProcessBuilder("node", CLIENTS.resolve(script).toString(), roomy.service.url(),
                Instance.TOKEN)
                .redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertThat(node.waitFor(SluiceProcess.PATIENCE) && node.exitValue() == 0).as(Files.readString(err))
                    .isTrue();
        } finally {
            node.destroyForcibly();
        }
        return Json.tree(Files.readAllBytes(out));
    }

    private static List<Sample> fresh(int count) {
        return Stream.generate(() -> TRAFFIC.sample(DRAWN.getAndIncrement())).limit(count).toList();
    }

    private static long judged() {
        return roomy.service.tally().total() + tight.service.tally().total();
    }

    private static String json(Sample sample) {
        return new String(SubmissionJson.write(sample.submission()), UTF_8);
    }

    private static String json(List<Sample> samples) {
        return samples.stream().map(RelayIT::json).collect(Collectors.joining(",", "[", "]"));
    }

    private static void assertIsVerdictOn(Sample sample, JsonNode verdict) {
        assertThat(verdict.path("id").asText()).as("%s", verdict).isEqualTo(sample.submission().id());
        assertThat(verdict.path("reason").textValue())
                .isEqualTo(sample.expected() == null ? null : sample.expected().name());
    }

    private static void assertAreVerdictsOn(List<Sample> samples, Reply reply) {
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.body()).hasSameSizeAs(samples);
        IntStream.range(0, samples.size()).forEach(i -> assertIsVerdictOn(samples.get(i), reply.body().get(i)));
    }

    private static void assertRefused(Reply reply, int status, String cause) {
        assertThat(reply.response().body()).contains(cause);
        assertThat(reply.status()).isEqualTo(status);
    }

    private static void await(Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(SluiceProcess.PATIENCE);
        while (!condition.call()) {
            assertThat(Instant.now()).as("waiting").isBefore(deadline);
            Thread.sleep(20);
        }
    }
}
