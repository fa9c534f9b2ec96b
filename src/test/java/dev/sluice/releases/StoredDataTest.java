package dev.sluice.releases;

import static dev.sluice.releases.Payments.FORGED;
import static dev.sluice.releases.Payments.PAYMENT;
import static dev.sluice.releases.Payments.RIVAL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.avro.SchemaCompatibility.checkReaderWriterCompatibility;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.Records;
import dev.sluice.chain.Chains;
import dev.sluice.chain.generic.Generic;
import dev.sluice.cli.Run;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.dedup.ConflictDetector;
import dev.sluice.dedup.FingerprintWindow;
import dev.sluice.json.Json;
import dev.sluice.record.Claimant;
import dev.sluice.record.Conflict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.avro.ClaimsBatch;
import dev.sluice.record.avro.RawRecordAvro;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.codec.RawValues;
import dev.sluice.spi.ChainValidator;
import dev.sluice.testing.Schemas;
import dev.sluice.testing.Validators;
import dev.sluice.validation.Fingerprint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Today's code reads what each release stored. */
@ParameterizedClass
@MethodSource("dev.sluice.releases.Release#all")
record StoredDataTest(Release release) {
    private static final FingerprintWindow.Bounds FOR_GOOD = new FingerprintWindow.Bounds(Duration.ofDays(36_500),
            1 << 20);

    @Test
    void submissionsOfEachFormReadWhole() throws IOException {
        assertThat(release.topic("sluice.raw").stream().map(each -> RawValues.read(each.raw()))).containsExactly(
                PAYMENT,
                RIVAL,
                PAYMENT, FORGED, new Submission("bare", "generic", Payments.NETWORK, PAYMENT.tx(), List.of(), null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sluice", "json"})
    void verdictsReadWhole(String prefix) throws IOException {
        List<PublishedVerdict> accepted = answers(prefix + ".accepted");
        List<PublishedVerdict> rejected = answers(prefix + ".rejected");

        assertThat(accepted).extracting(PublishedVerdict::tx).containsExactly(PAYMENT.tx(), RIVAL.tx());
        assertThat(accepted.getFirst().verdict()).usingRecursiveComparison().ignoringFields("policy")
                .isEqualTo(Validators.verdict(PAYMENT));
        assertThat(rejected)
                .extracting(answer -> answer.verdict().rejection().reason(), answer -> answer.source().offset())
                .containsExactly(tuple(Reason.DUPLICATE, 2L), tuple(Reason.MISSING_REQUIRED_KEY, 3L),
                        tuple(Reason.MISSING_SPENT_OUTPUT, 4L));
        assertThat(rejected.getLast().receivedAt().toEpochMilli())
                .isEqualTo(release.topic(prefix + ".raw").getLast().timestamp());
    }

    @ParameterizedTest
    @ValueSource(strings = {"sluice", "json"})
    void aConflictReadsWhole(String prefix) throws IOException {
        Conflict conflict = OutputFormat.readConflict(release.topic(prefix + ".conflicts").getFirst().value());

        assertThat(List.of(conflict.first().txId(), conflict.second().txId())).containsExactly(id(PAYMENT), id(RIVAL));
        assertThat(conflict.claims().names()).containsExactly(Payments.PARENT + ":0");
    }

    @Test
    void theLibraryReadsAvroAndSaysWhenItIsGivenJson() throws IOException {
        byte[] json = release.topic("json.accepted").getFirst().value();

        assertThat(Records.readVerdict(release.topic("sluice.rejected").getFirst().value()).getReason())
                .isEqualTo("DUPLICATE");
        assertThat(Records.readConflict(release.topic("sluice.conflicts").getFirst().value()).getSecond().getTxId())
                .isEqualTo(id(RIVAL));
        assertThatThrownBy(() -> Records.readVerdict(json)).isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("Avro");
    }

    @Test
    void pendingRecordsAreThoseOfTheRawTopic() throws IOException {
        List<Release.Stored> sent = release.topic("sluice.raw");

        assertThat(release.topic("sluice-pending-changelog").stream().map(each -> RawRecordAvro.read(each.value())))
                .isNotEmpty()
                .allSatisfy(pending -> assertThat(pending).usingRecursiveComparison().ignoringCollectionOrder()
                        .withEqualsForType(Bytes::equals, Bytes.class)
                        .isEqualTo(sent.get((int) pending.source().offset()).raw()));
    }

    @Test
    void theStoreOfRepeatsKnowsWhatWasAccepted() throws IOException {
        FingerprintWindow repeats = restored("sluice-repeats-changelog", 0);
        String policy = answers("sluice.accepted").getFirst().verdict().policy();
        ChainValidator validator = new Generic().validator(Chains.policy(Map.of()), Crypto.reference());

        assertThat(Stream.of(PAYMENT, RIVAL, FORGED).map(each -> repeats.holds(
                Fingerprint.ofSubmission(each.chain(), each.network(), policy, validator.identify(each)),
                System.currentTimeMillis()))).containsExactly(true, true, false);
    }

    @Test
    void theClaimsOnTheirWayAndInTheirStoreNameBothRivals() throws IOException {
        List<Claimant> sent = release.topic("sluice-claims-repartition").stream()
                .flatMap(each -> ClaimsBatch.read(each.value()).claimants().stream()).toList();
        var third = new Claimant("generic", Payments.NETWORK, "33".repeat(32), sent.getFirst().claims());

        assertThat(sent).extracting(Claimant::txId).containsExactly(id(PAYMENT), id(RIVAL));
        assertThat(ConflictDetector.admit(third, Instant.now(),
                restored("sluice-claimed-changelog", ConflictDetector.VALUE_BYTES)))
                .extracting(conflict -> conflict.first().txId()).containsExactly(id(PAYMENT), id(RIVAL));
    }

    @Test
    void theArchiveReplaysWithNoChange() throws IOException {
        Run replay = Run.of("replay", "--json", release.archive().toString());

        assertThat(replay.exitCode()).as(replay.err()).isZero();
        var report = Json.tree(replay.out().getBytes(UTF_8));
        assertThat(Stream.of("judged", "changed", "withoutRecordedVerdict").map(name -> report.get(name).asInt()))
                .containsExactly(5, 0, 0);
    }

    @Test
    void eachSchemaAndItsReleasedFormReadOneAnother() throws IOException {
        var today = Schemas.in(Path.of("schemas"));

        assertThat(Schemas.in(release.schemas())).isNotEmpty().allSatisfy((file, released) -> {
            assertThat(checkReaderWriterCompatibility(today.get(file), released).getResult().getIncompatibilities())
                    .isEmpty();
            assertThat(checkReaderWriterCompatibility(released, today.get(file)).getResult().getIncompatibilities())
                    .isEmpty();
        });
    }

    private List<PublishedVerdict> answers(String topic) throws IOException {
        return release.topic(topic).stream().map(each -> OutputFormat.readVerdict(each.value())).toList();
    }

    private FingerprintWindow restored(String changelog, int valueBytes) throws IOException {
        var recall = new FingerprintWindow(valueBytes, FOR_GOOD, (_, _) -> {});
        release.topic(changelog).forEach(page -> recall.restore(ByteBuffer.wrap(page.key()).getLong(), page.value()));
        return recall;
    }

    private static String id(Submission submission) {
        return Validators.verdict(submission).txId();
    }
}
