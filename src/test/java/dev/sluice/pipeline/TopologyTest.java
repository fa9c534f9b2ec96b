package dev.sluice.pipeline;

import static dev.sluice.testing.ScriptedChain.ACCEPT;
import static dev.sluice.testing.ScriptedChain.REJECT;
import static dev.sluice.testing.ScriptedChain.submission;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.pipeline.batch.Backpressure;
import dev.sluice.pipeline.batch.PendingRecords;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Source;
import dev.sluice.record.avro.RawRecordAvro;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.ScriptedChain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyTest extends DrivenTopology {
    @Test
    void aLoneRecordWaitsOnlyForTheLinger() {
        start(Map.of());
        send(ACCEPT, 1);
        assertThat(records("sluice.accepted")).isEmpty();

        driver.advanceWallClockTime(LINGER);

        assertThat(answers("sluice.accepted")).singleElement().satisfies(answer -> {
            assertThat(answer.tx()).isEqualTo(submission(ACCEPT, 1).tx());
            assertThat(answer.source()).isEqualTo(new Source("sluice.raw", 0, 0));
            assertThat(answer.receivedAt()).isEqualTo(SENT);
        });
    }

    @Test
    void aFullBatchIsJudgedAtOnceAndTogether() {
        start(Map.of("batch.records", "4"));
        IntStream.range(0, 9).forEach(serial -> send(ScriptedChain.GOOD_SIGNATURE, serial));

        assertThat(answers("sluice.accepted")).hasSize(8);
        assertThat(chain.batches).containsExactly(4, 4);
    }

    @Test
    void everyRecordGetsOneVerdictInOrderWhateverItHolds() {
        start(Map.of("batch.records", "3"));
        List<byte[]> values = Arrays.asList(null, new byte[0], "hello".getBytes(UTF_8), "{".getBytes(UTF_8),
                Bytes.fromHex("c3010102030405060708").toArray(), new byte[600 << 10],
                SubmissionJson.write(submission(REJECT, 1)),
                SubmissionAvro.write(submission(ScriptedChain.JUDGE_THROWS, 2)));
        values.forEach(value -> raw.pipeInput(null, value, SENT));
        driver.advanceWallClockTime(LINGER);
        driver.advanceWallClockTime(LINGER);

        List<PublishedVerdict> answers = answers("sluice.rejected");
        assertThat(answers).extracting(answer -> answer.source().offset()).containsExactly(0L, 1L, 2L, 3L, 4L, 5L, 6L,
                7L);
        assertThat(answers.subList(0, 6)).allMatch(a -> a.verdict().rejection().reason() == Reason.MALFORMED_RECORD);
        assertThat(answers.subList(6, 8)).extracting(answer -> answer.verdict().rejection().reason())
                .containsExactly(Reason.SURPLUS_SIGNATURES, Reason.INTERNAL_ERROR);
        assertThat(answers).allMatch(answer -> answer.tx() == null);
        assertThat(records("sluice.accepted")).isEmpty();
    }

    @Test
    void aWaitingRecordStandsWholeInTheChangelogUntilItIsJudged() {
        start(Map.of());
        byte[] value = SubmissionAvro.write(submission(ACCEPT, 1));
        raw.pipeInput(new TestRecord<>(new byte[]{9}, value, new RecordHeaders().add("trace", null), SENT));
        String changelog = driver.producedTopicNames().iterator().next();

        assertThat(changelog).endsWith("-pending-changelog");
        assertThat(RawRecordAvro.read(records(changelog).getFirst().value())).isEqualTo(
                new RawRecord(new Source("sluice.raw", 0, 0), SENT.toEpochMilli(), Bytes.fromHex("09"),
                        List.of(new RawRecord.Header("trace", null)), Bytes.wrap(value)));

        driver.advanceWallClockTime(LINGER);
        assertThat(records(changelog)).singleElement().matches(record -> record.value() == null);
    }

    @Test
    void headersAndTimestampCarryOverButAReasonCannotBeForged() {
        start(Map.of());
        for (int fate : new int[]{ACCEPT, REJECT}) {
            var headers = new RecordHeaders().add("trace", ("t" + fate).getBytes(UTF_8)).add("huge", new byte[1 << 17])
                    .add("reason", "FORGED".getBytes(UTF_8)).add("chain", "scripted".getBytes(UTF_8));
            raw.pipeInput(new TestRecord<>(new byte[1], new byte[]{(byte) fate}, headers, SENT.plusSeconds(fate)));
        }
        driver.advanceWallClockTime(LINGER);

        var accepted = records("sluice.accepted").getFirst();
        var rejected = records("sluice.rejected").getFirst();
        assertThat(texts(accepted.headers())).containsExactly("trace=t0", "chain=scripted");
        assertThat(texts(rejected.headers())).containsExactly("trace=t1", "chain=scripted",
                "reason=SURPLUS_SIGNATURES");
        assertThat(accepted.getRecordTime()).isEqualTo(SENT);
        assertThat(rejected.getRecordTime()).isEqualTo(SENT.plusSeconds(1));
        assertThat(rejected.key()).asString(UTF_8).isEqualTo("01");
    }

    @Test
    void aTimestampThatABrokerWouldRefuseBecomesThePresent() {
        start(Map.of("batch.records", "1"));
        raw.pipeInput(null, SubmissionAvro.write(submission(ACCEPT, 1)), Instant.parse("2999-01-01T00:00:00Z"));

        assertThat(records("sluice.accepted").getFirst().getRecordTime())
                .isBetween(Instant.now().minusSeconds(600), Instant.now());
    }

    @Test
    void aRunOfCostlyRecordsKeepsItsOrder() {
        start(Map.of("batch.records", "4", "batch.time", "1ms"));
        IntStream.range(0, 10).forEach(serial -> send(ScriptedChain.SLOW, serial));
        IntStream.range(0, 10).forEach(_ -> driver.advanceWallClockTime(LINGER));

        assertThat(answers("sluice.accepted")).extracting(answer -> answer.source().offset())
                .containsExactlyElementsOf(LongStream.range(0, 10).boxed().toList());
        assertThat(Backpressure.ofThisThread().isIdle()).isTrue();
        assertThat(driver.getKeyValueStore(PendingRecords.STORE).approximateNumEntries()).isZero();
    }

    @Test
    void aTransactionWhoseVerdictWouldNotFitItsTopicIsRefused() {
        maxTxBytes = 4;
        start(Map.of("batch.records", "1"));
        send(ACCEPT, 1);

        assertThat(answers("sluice.rejected").getFirst().verdict().rejection()).satisfies(rejection -> {
            assertThat(rejection.reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
            assertThat(rejection.message()).contains("max.message.bytes");
        });
    }

    @Test
    void aChainThatRunsOutOfMemoryCostsOneRecord() {
        start(Map.of("batch.records", "2"));
        send(ScriptedChain.OUT_OF_MEMORY, 1);
        send(ACCEPT, 2);

        assertThat(reasons()).containsExactly(Reason.INTERNAL_ERROR);
        assertThat(answers("sluice.accepted")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"edge, edge.", "edge., edge.", "edge-, edge-"})
    void thePrefixAndTheFormatCanBeChosen(String prefix, String start) {
        start(Map.of("topic-prefix", prefix, "output-format", "json", "batch.records", "1"));
        send(ACCEPT, 1);

        assertThat(records(start + "accepted").getFirst().value()).asString(UTF_8).startsWith("{\"id\":\"tx-1\"");
    }

    @Test
    void theDescriptionAndTheDiagramAreTrue() throws IOException {
        start(Map.of());
        String page = Files.readString(Path.of("topology/README.md"));

        Files.writeString(Path.of("target/topology.md"),
                TopologyPictures.diagram(topology) + "\n\n" + TopologyPictures.description(topology));

        assertThat(page).as("the blocks in target/topology.md")
                .contains(TopologyPictures.description(topology), TopologyPictures.diagram(topology));
    }
}
