package dev.sluice.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.Chains;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.cli.option.Options;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.kafka.KafkaDefaults;
import dev.sluice.node.Nodes;
import dev.sluice.node.resolve.InboxResolver;
import dev.sluice.node.resolve.InboxTopic;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Unresolved;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.spi.Outpoints;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.Outside;
import dev.sluice.testing.Samples;
import dev.sluice.testing.StandInNode;
import dev.sluice.testing.StandInNode.Response;
import dev.sluice.testing.Wallet;
import dev.sluice.validation.BatchValidator;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.LongStream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inbox under the topology's test driver, with the test's own clock and a stand-in node. */
class InboxTest {
    private static final Duration WAIT = Duration.ofSeconds(30);
    private static final Duration TICK = Duration.ofMillis(10);

    private final BatchValidator validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()), Crypto.reference(),
            1);
    private final List<Verdict> verdicts = new ArrayList<>();
    private final List<Wallet.Payment> chain = Wallet.chain(Wallet.imaginary(1), 4);
    private final Wallet.Payment payment = chain.getFirst();
    private int largestValue = RawRecord.MAX_BYTES;
    private Nodes nodes;
    private InboxResolver resolver;
    private TopologyTestDriver driver;

    @TempDir
    Path state;

    private void start(String... keysAndValues) {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            values.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        Settings settings = Settings.defaults(Options.ALL).with(values, "a test");
        nodes = new Nodes(settings);
        resolver = new InboxResolver(settings, validator, nodes);
        var config = new Properties();
        config.putAll(KafkaDefaults.streams());
        config.setProperty(StreamsConfig.STATE_DIR_CONFIG, state.toString());
        driver = new TopologyTestDriver(
                SluiceTopology.build(settings, new ValidationContext(validator, Integer.MAX_VALUE, _ -> {}),
                        new InboxContext(resolver, largestValue)),
                config);
    }

    @AfterEach
    void stop() {
        // A test that is skipped has started none of these.
        if (driver != null) {
            driver.close();
            resolver.close();
            nodes.close();
        }
        validator.close();
    }

    private void send(Submission submission, String... headers) {
        send("sluice.inbox", SubmissionAvro.write(submission), headers);
    }

    private void send(String topic, byte[] value, String... headers) {
        var record = new TestRecord<byte[], byte[]>(null, value);
        for (int i = 0; i < headers.length; i += 2) {
            record.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
        }
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer()).pipeInput(record);
    }

    /** Moves the clock on, collects the verdicts, and hands accepted transactions back as the follower does. */
    private void pass(Duration time) {
        for (Duration step : List.of(time, TICK)) {
            driver.advanceWallClockTime(step);
        }
        for (String topic : List.of("sluice.accepted", "sluice.rejected")) {
            for (byte[] value : driver
                    .createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                    .readValuesToList()) {
                PublishedVerdict published = OutputFormat.readVerdict(value);
                verdicts.add(published.verdict());
                if (published.tx() != null) {
                    resolver.addAccepted(published.verdict().labels().chain(), published.verdict().labels().network(),
                            published.tx());
                }
            }
        }
    }

    private void awaitVerdicts(int count) {
        Eventually.holds(() -> {
            pass(TICK);
            assertThat(verdicts).hasSize(count);
        });
    }

    private Rejection onlyRejection() {
        assertThat(verdicts).hasSize(1);
        return verdicts.getFirst().rejection();
    }

    private static Response knowing(Wallet.Coin coin, String method, JsonNode params) {
        if (method.equals("gettxout")) {
            return Response.result((params.get(0).asText() + ":" + params.get(1)).equals(coin.outPoint().toString())
                    ? "{\"value\":" + BigDecimal.valueOf(coin.output().value(), 8).toPlainString()
                            + ",\"scriptPubKey\":{\"hex\":\"" + coin.output().script() + "\"}}"
                    : "null");
        }
        return method.equals("getrawtransaction")
                ? Response.error(500, -5, "No such mempool transaction")
                : Response.NO_SUCH_METHOD;
    }

    @Test
    void childrenWaitForTheirParentsAndThenPassInOrder() {
        start();
        chain.subList(1, 4).reversed().forEach(child -> send(child.bare()));
        pass(Duration.ofSeconds(5));
        assertThat(verdicts).isEmpty();

        send(payment.withSpent());
        awaitVerdicts(4);

        assertThat(verdicts).allMatch(Verdict::isAccepted).map(Verdict::txId)
                .isEqualTo(chain.stream().map(Wallet.Payment::id).toList());
        assertThat(resolver.waiting()).isZero();
    }

    @Test
    void aChainMayTakeLongerThanOneWaitWhileItMoves() {
        start();
        chain.subList(1, 4).forEach(child -> send(child.bare()));
        pass(Duration.ofSeconds(25));
        send(payment.withSpent());
        for (int link = 0; link < 4; link++) {
            pass(Duration.ofSeconds(20));
        }

        assertThat(verdicts).hasSize(4).allMatch(Verdict::isAccepted);
    }

    @Test
    void aRejectedParentSuppliesNothing() {
        start();
        Wallet.Payment forged = payment.forged();
        send(forged.withSpent());
        send(Wallet.pay(forged.change()).bare());
        pass(TICK);
        pass(WAIT);

        assertThat(verdicts).map(verdict -> verdict.rejection().reason()).containsExactly(Reason.INVALID_SIGNATURE,
                Reason.MISSING_SPENT_OUTPUT);
    }

    @Test
    void anOrphanIsAnsweredAtItsDeadlineAndHoldsUpNothing() {
        start();
        send(payment.bare(), Unresolved.HEADER, "NODE_UNREACHABLE");
        send(Samples.good("stacks").getFirst());
        send("sluice.inbox", new byte[]{1});
        pass(WAIT.minusSeconds(1));
        assertThat(verdicts).hasSize(2).noneMatch(verdict -> payment.id().equals(verdict.txId()));

        verdicts.clear();
        pass(Duration.ofSeconds(1));
        assertThat(onlyRejection().message()).contains("no node configured");
    }

    @Test
    void aWaitingSenderCanShortenTheWaitButNotLengthenIt() {
        start();
        send(payment.bare(), InboxTopic.WAIT_HEADER, "1000");
        send(chain.getLast().bare(), InboxTopic.WAIT_HEADER, "999999999");
        pass(Duration.ofSeconds(1));
        assertThat(verdicts).hasSize(1);
        pass(WAIT);
        assertThat(verdicts).hasSize(2);
    }

    @Test
    void theNodeSuppliesAnAmountToTheSatoshi() throws IOException {
        var coin = new Wallet.Coin(Wallet.imaginary(2).outPoint(), new Output(29_000_000, Wallet.SCRIPT));
        try (var node = StandInNode.jsonRpc((method, params) -> knowing(coin, method, params))) {
            start("bitcoin-node", node.url());
            send(Wallet.pay(coin).bare());
            awaitVerdicts(1);
            assertThat(onlyRejection()).isNull();

            verdicts.clear();
            send(payment.bare());
            // The look-up is repeated only once the first one has been answered.
            Eventually.holds(() -> assertThat(node.calls())
                    .filteredOn(call -> call.text().contains("getrawtransaction")).hasSizeGreaterThan(1));
            pass(WAIT);
            assertThat(onlyRejection().message()).contains("parent unknown");
        }
    }

    @Test
    void aSilentNodeIsNamedAndHoldsUpNoOtherChain() throws IOException {
        Submission cell = Samples.good("ckb").getFirst();
        try (var silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            start("bitcoin-node", "http://user:s3cret-word@127.0.0.1:" + silent.getLocalPort());
            send(payment.bare());
            send(cell);
            pass(TICK);
            assertThat(onlyRejection()).isNull();

            verdicts.clear();
            pass(WAIT);
            assertThat(onlyRejection().message()).contains("node unreachable").doesNotContain("s3cret");
            assertThat(Unresolved.isTemporary(onlyRejection())).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"sender, true", "node, false"})
    void aLieAboutASpentOutputIsBelievedOnlyIfTheSenderIs(String source, boolean isAccepted) throws IOException {
        Transaction unsigned = payment.tx().withInput(0, payment.tx().inputs().getFirst().withWitness(List.of()));
        try (var node = StandInNode.jsonRpc((method, params) -> knowing(payment.spent(), method, params))) {
            start("bitcoin-node", node.url(), "spent-outputs", source);
            send(Submission.of("bitcoin", unsigned.encode(),
                    List.of(SpentOutput.of(new Output(100_000_000, Bytes.fromHex("51")).encode()))));
            awaitVerdicts(1);

            assertThat(verdicts.getFirst().isAccepted()).isEqualTo(isAccepted);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ef", "beef-v1", "beef-v2", "beef-atomic"})
    void whatAnEnvelopeCarriesIsNotBelievedEither(String form) throws IOException {
        Bytes envelope = Bytes
                .fromHex(Files.readString(Outside.shared("cases/bsv/files/made-" + form + ".hex")).strip());
        Submission submission = Submission.of("bsv", envelope, List.of());
        assertThat(validator.validate(submission).isAccepted()).isTrue();
        start("spent-outputs", "node");
        send(submission);
        pass(WAIT);

        assertThat(onlyRejection().reason()).isEqualTo(Reason.MISSING_SPENT_OUTPUT);
    }

    @Test
    void anEnvelopeInsideAnEnvelopeIsNotBelieved() {
        var invented = new Transaction(1, List.of(new Input(Wallet.imaginary(1).outPoint(), Bytes.EMPTY, 0, List.of())),
                List.of(new Output(9_000, Bytes.fromHex("51"))), 0);
        var inner = new Transaction(1, List.of(new Input(new OutPoint(invented.hash(), 0), Bytes.EMPTY, 0, List.of())),
                List.of(new Output(8_000, Wallet.SCRIPT)), 0);
        // As a BEEF, this is one Merkle path of two leaves and then two transactions. As a plain transaction, the leaves hold its input and the start of an output, whose script is the rest.
        String input = "000102" + "0000" + "00".repeat(32) + "0000" + "0000";
        String rest = "00".repeat(20) + "02" + invented.encode() + "00" + inner.encode() + "00";
        String outputs = "01" + "00".repeat(8) + "%02x".formatted(rest.length() / 2 - 4) + rest;
        Bytes both = Bytes.fromHex("0100beef01" + input + outputs);
        assertThat(validator.validate(Submission.of("bsv", both, List.of())).isAccepted()).isTrue();
        start("spent-outputs", "node");
        send(Submission.of("bsv", Bytes.fromHex("0100beef" + "0000000000ef" + "01" + input + "00".repeat(9) + outputs),
                List.of()));
        pass(WAIT);

        assertThat(onlyRejection()).isEqualTo(Unresolved.AMBIGUOUS.rejection().orElseThrow());
    }

    @Test
    void aLargeOrphanIsAskedForOnlyUpToItsFirstUnknownOutputs() throws IOException {
        List<Input> inputs = LongStream.range(0, 2_000)
                .mapToObj(i -> new Input(Wallet.imaginary(10 + i).outPoint(), Bytes.EMPTY, 0, List.of())).toList();
        try (var node = StandInNode.jsonRpc((method, params) -> knowing(payment.spent(), method, params))) {
            start("bitcoin-node", node.url());
            send(Submission.of("bitcoin", new Transaction(2, inputs, payment.tx().outputs(), 0).encode(), List.of()));
            send(payment.bare());
            awaitVerdicts(1);

            assertThat(onlyRejection()).isNull();
            assertThat(node.calls()).noneMatch(
                    call -> call.text().contains(Outpoints.parentOf(inputs.getLast().outPoint().toString())));
        }
    }

    @Test
    void aFloodOfOrphansStaysWithinItsMemoryAndEachGetsOneVerdict() {
        start("inbox.memory", "64KiB");
        LongStream.range(0, 100).forEach(number -> send(Wallet.pay(Wallet.imaginary(number)).bare()));
        pass(TICK);
        assertThat(resolver.waiting()).isBetween(10, 64);
        assertThat(verdicts).hasSize(100 - resolver.waiting())
                .allMatch(verdict -> verdict.rejection().message().contains("inbox.memory"));

        pass(WAIT);
        assertThat(verdicts).map(Verdict::txId).hasSize(100).doesNotHaveDuplicates();
        assertThat(driver.getKeyValueStore(WaitingRecords.STORE).approximateNumEntries()).isZero();
    }

    @Test
    void whatTheRawTopicWouldRefuseGetsAVerdictInstead() {
        largestValue = 100;
        start();
        Submission large = payment.withSpent();
        send(new Submission("big", large.chain(), large.network(), large.tx(), large.spent(), "fra-1"));
        pass(TICK);

        assertThat(onlyRejection().reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
        assertThat(verdicts.getFirst().labels()).isEqualTo(new Labels("big", "bitcoin", "mainnet", "fra-1"));
    }
}
