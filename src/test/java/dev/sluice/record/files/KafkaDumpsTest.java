package dev.sluice.record.files;

import static dev.sluice.record.files.Reading.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KafkaDumpsTest {
    private static final Submission BITCOIN = Samples.good("bitcoin").getFirst();
    private static final Submission STACKS = new Submission("line\nfeed", "stacks", "mainnet",
            Samples.good("stacks").getFirst().tx(), List.of(), null);

    @ParameterizedTest
    @ValueSource(strings = {"", "bitcoin\t", "null\t", "key:",
            "CreateTime:1798127812385\tPartition:0\tOffset:7\tNO_HEADERS\tk\t"})
    void jsonAndAvroValuesMayBeMixedAfterAnyPrefix(String prefix) {
        byte[] avro = join(prefix, SubmissionAvro.write(STACKS), "\n");
        byte[] json = join(prefix, SubmissionJson.write(BITCOIN), "\n");
        assertThat(Reading.of(join(avro, json, avro), null).received()).containsExactly(STACKS, BITCOIN, STACKS);
        assertThat(Reading.of(join(json, avro, "Processed a total of 2 messages\n"), null).received())
                .containsExactly(BITCOIN, STACKS);
    }

    @Test
    void printedHeadersLabelAValue() {
        assertThat(Reading.of("Offset:7\tchain:stacks,network:testnet\tkey\t{\"tx\":\"00\"}", null).received())
                .extracting(Received::labels).containsExactly(new Labels(null, "stacks", "testnet", null));
    }

    @Test
    void aCommentedRecordIsNotRead() {
        assertThat(Reading.of(join("# ", SubmissionJson.write(BITCOIN)), null).entries()).isEmpty();
    }

    @Test
    void anAvroRecordThatIsCutShortIsNamed() {
        byte[] avro = SubmissionAvro.write(STACKS);
        assertThat(Reading.of(join(avro, "\n", Arrays.copyOf(avro, 60)), null).contents()).hasSize(2).last().asString()
                .contains("the Avro submission is damaged");
    }

    @Test
    void kcatEnvelopesMayHoldBinaryValues() {
        byte[] file = join(envelope("[]", Bytes.wrap(SubmissionAvro.write(STACKS))),
                envelope("[\"chain\",\"stacks\",\"id\",\"line\\nfeed\"]", STACKS.tx()),
                envelope("{}", Bytes.wrap(SubmissionJson.write(BITCOIN))));
        assertThat(Reading.of(file, null).received()).containsExactly(STACKS, STACKS, BITCOIN);
        assertThat(Reading.of("{\"offset\":1,\"payload\":null}", null).contents()).singleElement().asString()
                .contains("the record has no value");
    }

    /** As kcat writes it: only quotes, backslashes and control bytes are escaped. */
    private static byte[] envelope(String headers, Bytes value) {
        String payload = IntStream.range(0, value.length()).map(value::at)
                .mapToObj(c -> c < ' ' || c == '"' || c == '\\' ? "\\u%04X".formatted(c) : Character.toString(c))
                .collect(Collectors.joining());
        return join("{\"topic\":\"sluice.raw\",\"partition\":0,\"offset\":0,\"headers\":", headers,
                ",\"key\":null,\"payload\":\"",
                payload, "\"}\n");
    }

    @Test
    void verifyReadsAnArchiveAndSaysWhatIsMissingFromIt(@TempDir Path folder) throws IOException {
        Path archive = Path.of("src/test/resources/releases/1.0.0/archive");
        Run whole = Run.of("verify", "--json", archive.toString());
        assertThat(whole.err()).isEmpty();
        assertThat(whole.out()).contains("\"accepted\"").doesNotContain("archive.json");

        Files.copy(archive.resolve("archive.json"), folder.resolve("archive.json"));
        Run gutted = Run.of("verify", folder.toString());
        assertThat(gutted.exitCode()).isEqualTo(2);
        assertThat(gutted.err()).contains("can't read all of " + folder);
    }
}
