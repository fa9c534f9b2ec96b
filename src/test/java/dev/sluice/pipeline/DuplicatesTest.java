package dev.sluice.pipeline;

import static dev.sluice.testing.ScriptedChain.ACCEPT;
import static dev.sluice.testing.ScriptedChain.submission;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.testing.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DuplicatesTest extends DrivenTopology {
    private void send(Submission submission) {
        raw.pipeInput(null, SubmissionAvro.write(submission), SENT);
    }

    @Test
    void aRepeatIsADuplicateUntilTheWindowHasPassed() {
        start(Map.of("batch.records", "1", "repeats.window", "1m"));
        send(ACCEPT, 1);
        driver.advanceWallClockTime(Duration.ofSeconds(59));
        send(ACCEPT, 1);
        driver.advanceWallClockTime(Duration.ofSeconds(1));
        send(ACCEPT, 1);

        assertThat(reasons()).containsExactly(Reason.DUPLICATE);
        assertThat(answers("sluice.accepted")).extracting(answer -> answer.source().offset()).containsExactly(0L, 2L);
        assertThat(driver.getKeyValueStore("repeats").approximateNumEntries()).isOne();
    }

    @Test
    void timestampsFarOffAgeNothing() {
        start(Map.of("batch.records", "1"));
        send(ACCEPT, 1);
        raw.pipeInput(null, SubmissionAvro.write(submission(ACCEPT, 2)), Instant.parse("2999-01-01T00:00:00Z"));
        raw.pipeInput(null, SubmissionAvro.write(submission(ACCEPT, 3)), Instant.EPOCH);
        IntStream.rangeClosed(1, 3).forEach(serial -> send(ACCEPT, serial));

        assertThat(reasons()).containsExactly(Reason.DUPLICATE, Reason.DUPLICATE, Reason.DUPLICATE);
    }

    @Test
    void itCanBeTurnedOff() {
        start(Map.of("batch.records", "2", "repeats.window", "off"));
        IntStream.range(0, 4).forEach(_ -> send(ACCEPT, 1));

        assertThat(answers("sluice.accepted")).hasSize(4);
    }

    @Test
    void aForgedCopyThatComesFirstNeverBlocksTheRealOne() {
        start(Map.of("batch.records", "1"));
        Submission real = Samples.good("ckb").getFirst();
        byte[] forged = real.tx().toArray();
        forged[forged.length - 9] ^= 1;
        SpentOutput cell = real.spent().getFirst();
        byte[] richer = cell.output().toArray();
        richer[22]++;
        List<SpentOutput> falseSpent = new ArrayList<>(real.spent());
        falseSpent.set(0, new SpentOutput(Bytes.wrap(richer), cell.data(), null));

        send(Submission.of("ckb", Bytes.wrap(forged), real.spent()));
        send(Submission.of("ckb", real.tx(), falseSpent));
        send(real);

        PublishedVerdict accepted = answers("sluice.accepted").getLast();
        assertThat(accepted.source().offset()).isEqualTo(2);
        assertThat(answers("sluice.rejected").getFirst().verdict().txId()).isEqualTo(accepted.verdict().txId());
    }

    @Test
    void anOasisEnvelopeInAnotherEncodingIsARepeatWithTheSameKey() {
        start(Map.of("batch.records", "1"));
        Submission real = Samples.good("oasis").getFirst();
        Submission longer = new Submission(null, "oasis", real.network(),
                Bytes.fromHex("b802" + real.tx().slice(1).toHex()), real.spent(), null);
        send(longer);
        send(real);

        assertThat(reasons()).containsExactly(Reason.DUPLICATE);
        assertThat(validator.txIdOf(longer)).isEqualTo(dev.sluice.testing.Validators.verdict(real).txId());
    }

    @Test
    void aStacksTransactionWithTrailingBytesIsARepeat() {
        start(Map.of("batch.records", "1"));
        Submission real = Samples.good("stacks").getFirst();
        send(new Submission(null, "stacks", real.network(), Bytes.fromHex(real.tx().toHex() + "00"), List.of(), null));
        send(real);

        assertThat(reasons()).containsExactly(Reason.DUPLICATE);
    }
}
