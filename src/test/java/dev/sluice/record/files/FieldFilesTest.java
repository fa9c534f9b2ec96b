package dev.sluice.record.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import dev.sluice.json.Json;
import dev.sluice.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files that wallets, nodes and explorers write, each with a known result. */
class FieldFilesTest {
    @Test
    void eachFieldFileGivesItsListedResults() throws IOException {
        Path folder = Outside.shared("cases/field");
        JsonNode expected = Json.tree(Files.readAllBytes(folder.resolve("expected.json")));
        assertThat(expected.properties()).hasSizeGreaterThan(30).allSatisfy(file -> {
            String[] arguments = file.getValue().get("args").valueStream().map(JsonNode::asText).toArray(String[]::new);
            assertThat(results(verify(folder.resolve(file.getKey()), arguments))).as(file.getKey())
                    .isEqualTo(file.getValue().get("results").valueStream().map(JsonNode::asText).toList());
        });
    }

    @ParameterizedTest
    @CsvSource({"ckb-cli-tx, accepted, 8211f8a4137e, true", "ckb-cli-tx, MISSING_SPENT_OUTPUT, 8211f8a4137e, false",
            "ckb-cli-tx-one-of-two, INSUFFICIENT_SIGNATURES, 8211f8a4137e, true",
            "neuron-signed, accepted, 5599a3ef104b, false",
            "neuron-partly-signed, INSUFFICIENT_SIGNATURES, 5599a3ef104b, false",
            "lumos-skeleton, accepted, 8211f8a4137e, false", "lumos-skeleton-since, accepted, 31141dcff2b6, false",
            "ccc-transaction, accepted, 8211f8a4137e, false"})
    void eachCkbFileGivesItsListedResult(String name, String result, String id, boolean withParent) throws IOException {
        Path folder = Outside.shared("cases/ckb-locks/files");
        Path file = folder.resolve("made-" + name + ".json");
        List<JsonNode> verdicts = withParent
                ? verify(file, "--parents", folder.resolve("made-parent.json").toString())
                : verify(file);
        assertThat(results(verdicts)).containsExactly(result);
        assertThat(verdicts.getFirst().get("txId").asText()).startsWith(id);
    }

    @Test
    void aCkbCliFileThatNobodyHasSignedLacksSignatures(@TempDir Path scratch) throws IOException {
        Path folder = Outside.shared("cases/ckb-locks/files");
        String signed = Files.readString(folder.resolve("made-ckb-cli-tx.json"));
        for (String args : List.of("0xaf49\\w+", "0xb63f\\w+")) {
            Path file = Files.writeString(scratch.resolve("tx.json"),
                    signed.replaceAll("(" + args + "\": *\\[)[^\\]]*", "$1"));
            assertThat(results(verify(file, "--parents", folder.resolve("made-parent.json").toString())))
                    .containsExactly("INSUFFICIENT_SIGNATURES");
        }
    }

    @ParameterizedTest
    @CsvSource({"core-v2, 5852 8fb2 0b10 adfd", "litecoind-v1, 5852 8fb2 adfd 0b10"})
    void aMempoolFileGivesItsTransactionsInOrder(String name, String ids) throws IOException {
        Path file = Outside.shared("cases/bitcoin/node-files/made-" + name + ".mempool.dat");
        List<JsonNode> verdicts = verify(file, "--parents", file.toString());
        assertThat(verdicts).extracting(verdict -> verdict.get("txId").asText().substring(0, 4))
                .containsExactly(ids.split(" ", -1));
        // Only the one that spends another has its spent output.
        assertThat(results(verdicts).get(List.of(ids.split(" ", -1)).indexOf("0b10"))).isEqualTo("accepted");
    }

    private static List<JsonNode> verify(Path file, String... options) throws IOException {
        Run run = Run.of(Stream.of(Stream.of("verify", "--json", "--crypto", "reference"), Stream.of(options),
                Stream.of(file.toString())).flatMap(part -> part).toArray(String[]::new));
        assertThat(run.err()).as(file.toString()).isEmpty();
        List<JsonNode> verdicts = new ArrayList<>();
        for (String line : run.out().lines().toList()) {
            verdicts.add(Json.tree(line.getBytes(UTF_8)));
        }
        return verdicts;
    }

    private static List<String> results(List<JsonNode> verdicts) {
        return verdicts.stream().map(verdict -> verdict.path("reason").asText("accepted")).toList();
    }
}
