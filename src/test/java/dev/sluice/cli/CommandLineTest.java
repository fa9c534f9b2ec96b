package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.record.RawRecord;
import dev.sluice.service.Lifetime;
import dev.sluice.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    private static final String EXAMPLES = "examples/ckb.jsonl";

    @TempDir
    Path folder;

    @Test
    void generatedTrafficIsRepeatableAndJudgedInOrder() throws IOException {
        Run generated = Run.of("generate", "-n", "20", "--seed", "5", "--fault", "surplus_signatures", "--chain",
                "CKB");
        assertThat(Run.of("generate", "-n", "3", "--seed", "5", "--fault", "SURPLUS_SIGNATURES", "--chain", "Nervos",
                "--threads", "1").out().lines()).containsExactlyElementsOf(generated.out().lines().limit(3).toList());

        Run verified = Run.withInput(generated.out(), "verify", "--json", "--threads", "3", "-");

        List<JsonNode> verdicts = new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(verified.out())
                .readAll();
        assertThat(verdicts).extracting(verdict -> verdict.get("id").asText())
                .containsExactlyElementsOf(IntStream.range(0, 20).mapToObj(i -> "ckb-5-" + i).toList());
        assertThat(verdicts).filteredOn(verdict -> verdict.path("reason").asText().equals("SURPLUS_SIGNATURES"))
                .hasSize(5);
        assertThat(verified.exitCode()).isEqualTo(1);
    }

    @Test
    void verifyExitsWithZeroWhenAllAreAccepted() {
        Run run = Run.withInput(Run.of("generate", "-n", "2", "--fault-rate", "0").out(), "verify", "-");

        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).contains("2 transactions: 2 accepted, 0 rejected");
    }

    @Test
    void explainDrawsTheLockKeyByKey() {
        assertThat(Run.of("verify", "--explain", EXAMPLES).out())
                .contains("MISSING_REQUIRED_KEY", "quantum-multisig", "○ absent     required", "● valid", "✗ invalid");
    }

    @Test
    void aBadLineCostsOnlyItselfAndIsNamed() throws IOException {
        String good = Run.of("generate", "-n", "1", "--fault-rate", "0").out().strip();
        Path file = Files.writeString(folder.resolve("in.jsonl"),
                good + "\r\n\r\nnonsense\n" + "x".repeat(RawRecord.MAX_BYTES + 1) + "\n" + good);

        Run run = Run.of("verify", file.toString());

        assertThat(run.out()).contains("MALFORMED_RECORD  " + file + ":3: not JSON",
                "LIMIT_EXCEEDED  " + file + ":4: ");
        assertThat(run.err()).contains("4 transactions: 2 accepted, 2 rejected");
    }

    @Test
    void sendersTextCannotDriveTheTerminal() {
        assertThat(Run.withInput("{\"id\":\"\\u001b[2J\\n✓ accepted\"}", "verify", "-").out())
                .startsWith("✗ rejected  \\u001b[2J\\u000a✓ accepted\n");
    }

    @Test
    void aFlagOverridesTheEnvironmentWhichOverridesTheFile() throws IOException {
        String config = Files.writeString(folder.resolve("c"), "\uFEFF# small\r\nlimits.tx-bytes = 10\r\n").toString();

        assertThat(Run.of("verify", "--config", config, EXAMPLES).out()).contains("the policy allows 10\n");
        assertThat(Run.in(Map.of("SLUICE_CONFIG", config, "SLUICE_LIMITS_TX_BYTES", "11"), "verify", EXAMPLES).out())
                .contains("the policy allows 11\n");
        assertThat(Run.in(Map.of("SLUICE_TOPIC_PREFIX", "a"), "tail", "rejected", "--topic-prefix", "?").err())
                .contains("bad value '?' for topic-prefix in the command line");
    }

    @Test
    void aMisspeltOrRepeatedSettingIsAnErrorThatNamesIt() throws IOException {
        Path config = folder.resolve("c");

        Files.writeString(config, "thredas=2");
        assertThat(Run.of("verify", "--config", config.toString(), EXAMPLES)).isEqualTo(
                new Run(2, "", "sluice: unknown setting 'thredas' in " + config + "; did you mean 'threads'?\n"));
        Files.writeString(config, "denied-keys=\ndenied-keys=");
        assertThat(Run.of("verify", "--config", config.toString(), EXAMPLES).err())
                .contains("'denied-keys' is set twice");
        assertThat(Run.in(Map.of("SLUICE_THREDS", "2"), "verify", EXAMPLES).err())
                .contains("did you mean 'SLUICE_THREADS'");
    }

    @Test
    void aVariableThatIsLikeNoSettingIsOnlyReported() {
        Run run = Run.in(Map.of("SLUICE_SERVICE_HOST", "x"), "verify", "-");

        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).contains("ignoring SLUICE_SERVICE_HOST");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            verify examples/ckb.jsonl missing.jsonl | can't read missing.jsonl: there is no such file
            verify --config missing.conf -          | can't read missing.conf
            verify --crypto quick -                 | expected one of fast, reference
            verify                                  | Missing required parameter
            verfy                                   | Did you mean: sluice verify
            generate -n -1                          | not a whole number
            generate --chain moon                   | moon
            run --bootstrap-server nowhere          | expected HOST:PORT
            """)
    void whatCannotRunSaysWhyAndExitsWithTwo(String arguments, String message) {
        Run run = Run.of(arguments.split(" "));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message).doesNotContain("Exception");
    }

    @Test
    void aPortInUseGetsOneClearLine() throws IOException {
        try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Run run = Run.of("broker", "--kafka-port", "" + taken.getLocalPort(), "--data-dir", folder.toString());

            assertThat(run.exitCode()).isEqualTo(2);
            assertThat(run.err()).hasLineCount(1).contains("port " + taken.getLocalPort(), "--kafka-port");
        }
    }

    @Test
    void aBrokerThatDoesNotAnswerGetsOneClearLine() throws IOException {
        try (var silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + silent.getLocalPort();
            Run run = Run.in(Map.of("SLUICE_CONNECT_TIMEOUT", "300ms"), "run", "--bootstrap-server", address,
                    "--data-dir",
                    folder.toString());

            assertThat(run.exitCode()).isEqualTo(2);
            assertThat(run.err()).hasLineCount(1).contains("no Kafka broker answered at " + address);
        }
    }

    @Test
    void aFullDiskIsAFailureAndNotASilentLoss() {
        var full = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        var err = new ByteArrayOutputStream();

        int exitCode = Cli.run(new String[]{"verify", EXAMPLES},
                new Terminal(InputStream.nullInputStream(), full, err, Map.of(), false), new Lifetime());

        assertThat(exitCode).isEqualTo(2);
        assertThat(err.toString(UTF_8)).isEqualTo("sluice: can't write the results: No space left on device\n");
    }
}
