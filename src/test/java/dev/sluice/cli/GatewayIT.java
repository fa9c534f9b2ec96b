package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.cli.option.Options;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.json.Json;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.record.RawRecord;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.Litecoind;
import dev.sluice.testing.Outside;
import dev.sluice.testing.Samples;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.StandInNode;
import dev.sluice.testing.Wallet;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sluice in front of a real litecoind, on one broker. Each test has a topic prefix of its own. */
class GatewayIT {
    private static final Path CLIENTS = Path.of("src", "test", "clients").toAbsolutePath();

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Litecoind node;
    private static Deque<Wallet.Coin> coins;
    private static Instance gateway;

    @BeforeAll
    static void start() throws Exception {
        node = new Litecoind(folder);
        coins = new ArrayDeque<>(node.fund(Wallet.SCRIPT, 80));
        broker = EmbeddedBroker.start(DataDir.open(folder.resolve("broker")), 0);
        gateway = new Instance(broker.address(), folder,
                Map.of("bitcoin-node", node.url(), "bitcoin-cookie", node.cookie().toString(),
                        "crypto", "reference", "inbox.wait", "3s", "http.timeout", "60s", "topics.partitions", "3"));
        assertThat(gateway.service.awaitReady()).isTrue();
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable each : new AutoCloseable[]{gateway, broker, node}) {
            if (each != null) {
                each.close();
            }
        }
    }

    private static Map<String, String> environment(String prefix) {
        return new HashMap<>(Map.of("SLUICE_BOOTSTRAP_SERVER", broker.address(), "SLUICE_TOPIC_PREFIX", prefix,
                "SLUICE_BITCOIN_NODE", node.url(),
                "SLUICE_BITCOIN_COOKIE", node.cookie().toString(), "SLUICE_HTTP_PORT", "0", "SLUICE_TOPICS_PARTITIONS",
                "3", "SLUICE_KAFKA_CONSUMER_SESSION_TIMEOUT_MS", "6000"));
    }

    private static SluiceProcess process(Map<String, String> environment, String... arguments) throws IOException {
        return new SluiceProcess(folder, SluiceProcess.light(environment), arguments);
    }

    private static List<Wallet.Payment> shuffledChains(int chains, int length) {
        List<Wallet.Payment> payments = IntStream.range(0, chains).boxed()
                .flatMap(_ -> Wallet.chain(coins.remove(), length).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(payments, new Random(14));
        return payments;
    }

    private static List<String> ids(List<Wallet.Payment> payments) {
        return payments.stream().map(Wallet.Payment::id).toList();
    }

    private static String lines(Stream<Submission> submissions) {
        return submissions.map(each -> new String(SubmissionJson.write(each), UTF_8) + "\n")
                .collect(Collectors.joining());
    }

    private static Cluster cluster(String prefix) {
        return Cluster.connect(broker.address(),
                Settings.defaults(Options.ALL).with(Map.of("topic-prefix", prefix), "a test"));
    }

    private static List<RawRecord> records(String prefix, Topic... topics) {
        try (Cluster cluster = cluster(prefix); var reader = new TopicReader(cluster, topics)) {
            List<RawRecord> records = new ArrayList<>();
            while (!reader.hasCaughtUp()) {
                records.addAll(reader.poll(Duration.ofMillis(50)));
            }
            return records;
        }
    }

    private static List<Verdict> verdicts(String prefix, Collection<String> ids) {
        return records(prefix, Topic.ACCEPTED, Topic.REJECTED).stream()
                .map(record -> OutputFormat.readVerdict(record.value().toArray()).verdict())
                .filter(verdict -> ids.contains(String.valueOf(verdict.txId()))).toList();
    }

    /** As a node's feed would be piped in: the bare bytes, with no key. */
    private static void produceBare(String prefix, List<Wallet.Payment> payments) {
        try (Cluster cluster = cluster(prefix); var producer = cluster.clients().producer()) {
            for (int i = 0; i < payments.size(); i++) {
                var record = new ProducerRecord<byte[], byte[]>(cluster.name(Topic.INBOX), i % 3, null,
                        payments.get(i).bare().tx().toArray());
                record.headers().add("chain", "bitcoin".getBytes(UTF_8));
                var _ = producer.send(record);
            }
        }
    }

    @Test
    void barePaymentsReachTheMempoolThroughAKillAndANodeRestartAndReplayWithoutTheNode() throws Exception {
        List<Wallet.Payment> good = shuffledChains(10, 20);
        Wallet.Payment forged = Wallet.pay(coins.remove()).forged();
        Wallet.Payment orphan = Wallet.pay(Wallet.imaginary(1));
        Map<String, String> environment = environment("bare");
        environment.put("SLUICE_INBOX_WAIT", "20s");
        String[] run = {"run", "--forward", "--spent-outputs", "node", "--data-dir", "bare-data"};
        try (var first = process(environment, run)) {
            first.awaitReady();
            produceBare("bare", Stream.concat(Stream.of(orphan, forged), good.subList(0, 150).stream()).toList());
            Eventually.holds(() -> assertThat(verdicts("bare", ids(good))).isNotEmpty());
            Eventually.holds(() -> assertThat(records("bare", Topic.FORWARDED)).isNotEmpty());
            assertThat(verdicts("bare", List.of(orphan.id()))).isEmpty();
            first.kill();
        }
        String oldCookie = Files.readString(node.cookie());
        try (var second = process(environment, run)) {
            second.awaitReady();
            node.stop();
            produceBare("bare", good.subList(150, 200));
            second.awaitErr("node at \\S+ is unavailable");
            node.start();

            Eventually.holds(() -> assertThat(node.mempool()).containsAll(ids(good)).doesNotContain(forged.id()));
            Eventually.holds(() -> assertThat(verdicts("bare", List.of(orphan.id()))).singleElement()
                    .satisfies(verdict -> assertThat(verdict.rejection().message()).contains("parent unknown")));
            assertThat(second.terminate()).isZero();
            assertThat(second.err()).doesNotContain(oldCookie.substring(12),
                    Files.readString(node.cookie()).substring(12));
        }
        assertThat(verdicts("bare", ids(good))).allMatch(Verdict::isAccepted).map(Verdict::txId)
                .containsExactlyInAnyOrderElementsOf(ids(good));
        assertThat(verdicts("bare", List.of(forged.id()))).map(verdict -> verdict.rejection().reason())
                .containsExactly(Reason.INVALID_SIGNATURE);
        assertThat(records("bare", Topic.REFUSED)).isEmpty();

        String archive = folder.resolve("archive").toString();
        assertThat(
                Run.of("archive", archive, "--bootstrap-server", broker.address(), "--topic-prefix", "bare").exitCode())
                .isZero();
        assertThat(Run.of("replay", archive).out()).contains("Read 202 records", "No verdict changed");
    }

    @Test
    void submitAndForwardLoseNothingThroughAFailoverAndCanSendAgain() throws Exception {
        List<Wallet.Payment> payments = shuffledChains(10, 20);
        List<Wallet.Payment> tooLong = Wallet.chain(coins.remove(), 27);
        List<Wallet.Payment> late = Wallet.chain(coins.remove(), 2);
        Map<String, String> environment = environment("sluice");
        int metricsPort = Litecoind.freePort();
        submit(payments.stream());
        try (var active = process(environment, "forward")) {
            Eventually.holds(() -> assertThat(node.mempool()).containsAll(ids(payments)));
            try (var standby = process(environment, "forward", "--metrics-port", String.valueOf(metricsPort))) {
                standby.awaitErr("stands by");
                submit(tooLong.stream());
                Eventually.holds(() -> assertThat(node.mempool()).containsAll(ids(tooLong.subList(0, 25))));
                active.kill();
                standby.awaitErr("Taking over");
                Eventually.holds(() -> assertThat(metrics(metricsPort)).contains(
                        "sluice_forward_retrying{chain=\"bitcoin\"} 2.0", "sluice_node_up{chain=\"bitcoin\"} 1.0"));

                node.mine(1);
                Eventually.holds(() -> assertThat(node.mempool()).containsAll(ids(tooLong.subList(25, 27))));
                assertThat(standby.terminate()).isZero();
                assertThat(standby.out()).isEmpty();
            }
        }

        // Every output of most of these is spent in a block by now, so the node says of them that inputs are missing.
        submit(late.stream().skip(1));
        Eventually.holds(() -> assertThat(verdicts("sluice", ids(late))).hasSize(1));
        environment.put("SLUICE_FORWARD_RETRY", "off");
        Run again = Run.in(environment, "forward", "--resend", "accepted", "--from", "1h");
        assertThat(again.exitCode()).isEqualTo(1);
        assertThat(again.out()).contains(late.getLast().id()).doesNotContain(ids(payments));

        node.call("sendrawtransaction", late.getFirst().bare().tx().toHex());
        assertThat(Run.in(environment, "forward", "--resend", "refused").err()).contains("took 1 transaction");
        assertThat(node.mempool()).contains(late.getLast().id());
    }

    private static void submit(Stream<Wallet.Payment> payments) {
        Run submit = Run.withInput(lines(payments.map(Wallet.Payment::withSpent)), "submit", "-", "--bootstrap-server",
                broker.address());
        assertThat(submit.err()).contains("to sluice.inbox");
    }

    private static String metrics(int port) {
        try (InputStream in = URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    private static List<Wallet.Payment> fillMempool(int chains, int length) {
        List<Wallet.Payment> payments = IntStream.range(0, chains).boxed()
                .flatMap(_ -> Wallet.chain(coins.remove(), length).stream()).toList();
        payments.forEach(payment -> node.call("sendrawtransaction", payment.bare().tx().toHex()));
        return payments;
    }

    private static void awaitAccepted(List<Wallet.Payment> payments) {
        Eventually.holds(() -> assertThat(verdicts("sluice", ids(payments))).allMatch(Verdict::isAccepted)
                .hasSameSizeAs(payments));
    }

    @Test
    void ingestCopiesAFilledMempoolAndThenPolls() throws Exception {
        node.mine(1);
        List<Wallet.Payment> before = fillMempool(5, 10);
        try (var ingest = process(environment("sluice"), "ingest")) {
            awaitAccepted(before);
            awaitAccepted(fillMempool(1, 3));
            assertThat(ingest.terminate()).isZero();
            assertThat(ingest.err()).contains("Wrote 53 transactions");
        }
    }

    /** Debian's litecoind has no ZeroMQ, so libzmq itself publishes what the node would. */
    @Test
    void ingestFollowsZeroMqCatchesUpAfterAGapAndLeavesOutABlocksCopies() throws Exception {
        Outside.require(new ProcessBuilder("/bin/sh", "-c", "/usr/bin/python3 -c 'import zmq'").start().waitFor() == 0,
                "python3-zmq is not installed");
        node.mine(1);
        Process publisher = new ProcessBuilder("/usr/bin/python3", CLIENTS.resolve("rawtx.py").toString()).start();
        try (var said = publisher.inputReader(UTF_8);
                var publish = new PrintWriter(publisher.outputWriter(UTF_8), true);
                var ingest = process(environment("sluice"), "ingest", "--bitcoin-zmq", said.readLine())) {
            assertThat(said.readLine()).isEqualTo("subscribed");
            // This one is in no mempool, so only the feed can have brought it.
            Wallet.Payment announced = Wallet.pay(coins.remove());
            publish.println("0 " + announced.bare().tx());
            awaitAccepted(List.of(announced));

            Wallet.Payment mined = Wallet.pay(coins.remove());
            String block = node.call("generateblock", "raw(51)", List.of(mined.bare().tx().toHex())).path("hash")
                    .asText();
            publish.println("1 " + node.call("getblock", block, 2).at("/tx/0/hex").asText());
            publish.println("2 " + mined.bare().tx());
            List<Wallet.Payment> missed = fillMempool(1, 3);
            publish.println("5 " + missed.getLast().bare().tx());
            awaitAccepted(missed);

            assertThat(ingest.terminate()).isZero();
            assertThat(ingest.err()).contains("Wrote 4 transactions");
        } finally {
            publisher.destroyForcibly();
        }
    }

    private static String command(String... words) throws Exception {
        Outside.requireCommand(words[0]);
        Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
        return new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    }

    private static String cli(String method, String parameter) throws Exception {
        return command("litecoin-cli", "-regtest", "-datadir=" + folder, "-rpcconnect=127.0.0.1",
                "-rpcport=" + URI.create(gateway.service.url()).getPort(),
                "-rpcuser=any", "-rpcpassword=" + Instance.TOKEN, method, parameter);
    }

    @Test
    void theNodesOwnClientNeedsOnlyAnotherPort() throws Exception {
        Wallet.Payment payment = Wallet.pay(coins.remove());
        String hex = payment.bare().tx().toHex();
        String forged = payment.forged().bare().tx().toHex();

        assertThat(cli("testmempoolaccept", "[\"" + hex + "\"]")).contains("\"allowed\": true", "\"fees\"");
        assertThat(cli("testmempoolaccept", "[\"" + forged + "\"]")).contains("\"allowed\": false",
                "INVALID_SIGNATURE");
        // This node takes no list of two, so nobody can say that they are allowed.
        assertThat(cli("testmempoolaccept", "[\"" + hex + "\",\"" + Wallet.pay(payment.change()).bare().tx() + "\"]"))
                .contains("its scripts verify").doesNotContain("allowed");
        assertThat(gateway.post("/", "{\"method\":\"testmempoolaccept\",\"params\":[[\"" + hex + "\"],0.00001]}")
                .text("/result/0/reject-reason")).isEqualTo("max-fee-exceeded");
        assertThat(cli("sendrawtransaction", hex)).isEqualTo(payment.id());
        assertThat(cli("sendrawtransaction", hex)).isEqualTo(payment.id());
        assertThat(cli("sendrawtransaction", forged)).contains("error code: -26", "script-verify-flag-failed",
                "INVALID_SIGNATURE");
        assertThat(cli("sendrawtransaction", "00")).contains("error code: -22");
        assertThat(cli("getblockhash", "0")).contains("error code: -32601");
    }

    @Test
    void aJsonRpcBatchIsAnsweredCallByCall() throws Exception {
        String call = "{\"jsonrpc\":\"2.0\",\"id\":\"a\",\"method\":\"sendrawtransaction\",\"params\":{\"hexstring\":\"%s\"}}";
        Instance.Reply reply = gateway.post("/",
                "[" + call.replace("%s", Wallet.pay(Wallet.imaginary(2)).bare().tx().toHex())
                        + ",7,{\"jsonrpc\":\"2.0\",\"method\":\"stop\"}]");

        assertThat(reply.body()).map(each -> each.path("id").asText() + " " + each.at("/error/code"))
                .containsExactly("a -25", "null -32600");
        assertThat(gateway.post("/", "{").text("/error/code")).isEqualTo("-32700");
    }

    @Test
    void cccsClientNeedsOnlyAnotherUrl() throws Exception {
        Outside.require(Files.isDirectory(CLIENTS.resolve("node_modules/@ckb-ccc")), "run 'npm ci' in " + CLIENTS);
        try (var open = new Instance(broker.address(), folder, Map.of("topic-prefix", "ccc", "http.token", "", "inbox",
                "true", "crypto", "reference", "http.timeout", "60s", "topics.partitions", "1"))) {
            assertThat(open.service.awaitReady()).isTrue();
            JsonNode signed = Json
                    .tree(command("node", CLIENTS.resolve("ccc.js").toString(), open.service.url()).getBytes(UTF_8));

            assertThat(signed.path("sent")).isEqualTo(signed.path("hash"));
            assertThat(signed.path("changed").asText()).contains("TransactionFailedToVerify", "Sluice: ");
            assertThat(signed.path("again").asText()).contains("PoolRejectedDuplicatedTransaction");
        }
    }

    @Test
    void aWalletFilesSignaturesArePlacedOnceTheNodeHasSuppliedItsCells() throws Exception {
        Path files = Outside.shared("cases/ckb-locks/files");
        JsonNode parent = Json.tree(Files.readAllBytes(files.resolve("made-parent.json"))).findParent("outputs_data");
        try (var ckb = StandInNode.jsonRpc((_, _) -> StandInNode.Response.result("{\"transaction\":" + parent + "}"))) {
            assertThat(
                    Run.of("verify", files.resolve("made-ckb-cli-tx.json").toString(), "--ckb-node", ckb.url()).out())
                    .contains("accepted");
        }
    }

    @Test
    void verifyAndCheckLookUpToo() throws Exception {
        String bare = lines(Stream.of(Wallet.pay(coins.remove()).bare()));

        assertThat(gateway.post("/v1/check", bare).text("/verdict")).isEqualTo("accepted");
        assertThat(Run.withInput(bare, "verify", "-", "--bitcoin-node", node.url(), "--bitcoin-cookie",
                node.cookie().toString()).exitCode()).isZero();
        assertThat(Run.withInput(bare, "verify", "-", "--bitcoin-node", node.url()).out()).contains("node unreachable");
        assertThat(Run.withInput(bare, "verify", "-").out()).contains("no node configured");
    }

    @Test
    void arcClientsGetAPolicyAndMaySendBinary() throws Exception {
        List<Submission> good = Samples.good("bsv").subList(0, 2);
        var body = new WireWriter(1_000);
        for (Submission each : good) {
            Transaction tx = Envelopes.unpack(each.tx(), List.of()).tx();
            body.int32(tx.version()).bytes(Bytes.fromHex("0000000000ef")).compactSize(tx.inputs().size());
            for (int i = 0; i < tx.inputs().size(); i++) {
                Input input = tx.inputs().get(i);
                input.outPoint().writeTo(body);
                body.sizedBytes(input.script()).int32(input.sequence())
                        .bytes(Envelopes.unpack(each.tx(), each.spent()).spent().get().get(i).output());
            }
            body.compactSize(tx.outputs().size());
            tx.outputs().forEach(output -> output.writeTo(body));
            body.int32(tx.lockTime());
        }

        assertThat(gateway
                .post("/v1/txs", "application/octet-stream", body.bytes(Bytes.fromHex("0100")).toBytes().toArray())
                .body())
                .map(each -> each.path("status").asInt()).containsExactly(200, 200, 463);
        String txId = Envelopes.unpack(good.getFirst().tx(), List.of()).tx().id();
        assertThat(gateway.get("/v1/tx/" + txId).text("/txStatus")).isEqualTo("RECEIVED");
        assertThat(gateway.get("/v1/tx/" + "0".repeat(64)).status()).isEqualTo(404);
        assertThat(gateway.get("/v1/policy").text("/policy/miningFee/satoshis")).isEqualTo("100");
        assertThat(gateway.get("/v1/health").text("/healthy")).isEqualTo("true");
    }
}
