package dev.sluice.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.record.Conflict;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.spi.Claims;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConflictsTest extends DrivenTopology {
    private static final String PARENT = "ab".repeat(32);

    /** A BSV transaction that needs no signature, and pays so many satoshis. */
    private void spend(String network, int satoshis, String lock, int... outputs) {
        var tx = new StringBuilder("01000000%02x".formatted(outputs.length));
        Arrays.stream(outputs).forEach(index -> tx.append(PARENT).append("%02x00000000ffffffff".formatted(index)));
        tx.append("01%02x00000000000000015100000000".formatted(satoshis));
        List<SpentOutput> spent = Collections.nCopies(outputs.length,
                SpentOutput.of(Bytes.fromHex("ff0000000000000001" + lock)));
        raw.pipeInput(null,
                SubmissionAvro.write(new Submission(null, "bsv", network, Bytes.fromHex(tx.toString()), spent, null)));
    }

    private List<Conflict> conflicts() {
        return records("sluice.conflicts").stream().map(record -> OutputFormat.readConflict(record.value())).toList();
    }

    private List<String> acceptedIds() {
        return answers("sluice.accepted").stream().map(answer -> answer.verdict().txId()).toList();
    }

    @ParameterizedTest
    @CsvSource({"avro, 1", "json, 3"})
    void eachPairIsReportedOnceAndNeitherIsRejected(String format, String batch) {
        start(Map.of("batch.records", batch, "output-format", format));
        spend("mainnet", 1, "51", 0, 1, 2);
        spend("mainnet", 2, "51", 1, 2, 3);
        spend("mainnet", 3, "51", 2);

        List<String> ids = acceptedIds();
        assertThat(conflicts())
                .extracting(each -> each.first().txId(), each -> each.second().txId(), Conflict::claims,
                        Conflict::claimCount)
                .containsExactly(
                        tuple(ids.get(0), ids.get(1), Claims.outputs(List.of(PARENT + ":1", PARENT + ":2")), 2),
                        tuple(ids.get(0), ids.get(2), Claims.outputs(List.of(PARENT + ":2")), 1),
                        tuple(ids.get(1), ids.get(2), Claims.outputs(List.of(PARENT + ":2")), 1));
    }

    @Test
    void noConflictComesOfARejectionAnotherNetworkOrTheSameTransaction() {
        start(Map.of("batch.records", "1"));
        spend("mainnet", 1, "51", 0);
        spend("mainnet", 2, "00", 0);
        spend("testnet", 3, "51", 0);
        spend("mainnet", 1, "52", 0);

        assertThat(acceptedIds()).hasSize(3);
        assertThat(conflicts()).isEmpty();
    }

    @Test
    void aClaimIsForgottenAfterTheWindow() {
        start(Map.of("batch.records", "1", "conflicts.window", "1m"));
        spend("mainnet", 1, "51", 0);
        driver.advanceWallClockTime(Duration.ofMinutes(1));
        spend("mainnet", 2, "51", 0);

        assertThat(acceptedIds()).hasSize(2);
        assertThat(conflicts()).isEmpty();
    }

    @Test
    void aLongRunOfReplacementsNamesOnlyTheLatestRivals() {
        start(Map.of("batch.records", "1"));
        IntStream.range(0, 20).forEach(satoshis -> spend("mainnet", satoshis, "51", 0));

        List<String> ids = acceptedIds();
        assertThat(conflicts()).filteredOn(each -> each.second().txId().equals(ids.getLast()))
                .extracting(each -> each.first().txId()).isEqualTo(ids.subList(11, 19));
    }
}
