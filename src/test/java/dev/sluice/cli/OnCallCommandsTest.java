package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.json.Json;
import dev.sluice.service.Lifetime;
import dev.sluice.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OnCallCommandsTest {
    @TempDir
    Path folder;

    @Test
    void helpDescribesACommandAndCorrectsAMisspeltOne() {
        assertThat(Run.of("help", "tail")).isEqualTo(Run.of("tail", "--help"));
        assertThat(Run.of("help")).isEqualTo(Run.of("--help"));
        assertThat(Run.of("help", "staus").err()).contains("did you mean 'status'?");
        assertThat(Run.of("help", "staus").exitCode()).isEqualTo(2);
    }

    @Test
    void configNamesEachValuesSourceAndThePolicyOfVerdicts() throws IOException {
        Path file = Files.writeString(folder.resolve("a.properties"), "threads=3\nhttp-port=1\nchains=ckb\n");

        JsonNode config = Json
                .tree(Run.in(Map.of("SLUICE_THREADS", "4"), "config", "--json", "--config", file.toString(),
                        "--http-port", "2").out().getBytes(UTF_8));

        assertThat(config.get("settings").valueStream()
                .map(row -> row.get("key").asText() + "=" + row.get("value").asText() + " "
                        + row.get("origin").asText()))
                .contains("threads=4 the environment", "http-port=2 the command line", "chains=ckb " + file,
                        "history.retention=7d default");
        assertThat(Run.withInput("{}", "verify", "--json", "--config", file.toString(), "-").out())
                .contains("\"policy\":" + config.get("policy"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--json", "--verbose"})
    void configHidesEverySecret(String flag) {
        Run run = Run
                .in(Map.of("SLUICE_HTTP_TOKEN", "hunter2", "SLUICE_KAFKA_SASL_JAAS_CONFIG", "x password=\"hunter2\";",
                        "SLUICE_KAFKA_A_PLUGINS_KEY", "hunter2", "SLUICE_KAFKA_SECURITY_PROTOCOL", "SASL_SSL",
                        "SLUICE_KAFKA_TOPIC_SEGMENT_MS", "654321",
                        "SLUICE_BITCOIN_NODE",
                        "http://user:hun@hunter2@127.0.0.1:1/hunter2?key=hunter2"), "config", flag);

        assertThat(run.out()).contains("SASL_SSL", "654321", "127.0.0.1:1", "kafka.sasl.jaas.config")
                .doesNotContain("hunter2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tail raw                         | expected one of accepted
            tail accepted --reason DUPLICATE | only rejections have a --reason
            tail conflicts --relay a         | name no --relay
            tail rejected --new --last 1     | neither --last nor --from
            find 1234                        | expected 64 hex digits
            """)
    void badArgumentsAreNamedBeforeKafkaIsAsked(String line, String message) {
        Run run = Run.of((line + " --kafka-port 0").split(" ", -1));

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void generateEndsQuietlyWhenItsReaderHasGone() {
        var closed = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(InputStream.nullInputStream(), closed, err, Map.of(), false);

        assertThat(CompletableFuture.supplyAsync(() -> Cli
                .run(new String[]{"generate", "-n", "1000000000", "--chain", "generic"}, terminal, new Lifetime())))
                .succeedsWithin(Duration.ofSeconds(30));
        assertThat(err.size()).isZero();
    }

    @Test
    void aReplayNamesTheSettingsThatDifferAndTheChainsAndRelaysThatChanged() throws IOException {
        Path config = Files.writeString(folder.resolve("b.properties"), "chains=oasis\n");
        String traffic = Stream.of("<i>", "<i>", "b")
                .map(relay -> "{\"chain\":\"stacks\",\"tx\":\"00\",\"relay\":\"" + relay + "\"}\n")
                .collect(Collectors.joining("", "{\"chain\":\"oasis\",\"tx\":\"00\",\"relay\":\"b\"}\n", ""));
        Function<String, String> report = flag -> Run
                .withInput(traffic, "replay", "-", "--config", config.toString(), flag).out();

        JsonNode json = Json.tree(report.apply("--json").getBytes(UTF_8));
        assertThat(json.get("settings").findValuesAsText("key")).containsExactly("chains");
        assertThat(json.get("chains")).hasToString("[{\"name\":\"stacks\",\"changed\":3,\"records\":3}]");
        assertThat(json.get("relays"))
                .hasToString(
                        "[{\"name\":\"<i>\",\"changed\":2,\"records\":2},{\"name\":\"b\",\"changed\":1,\"records\":2}]");
        assertThat(report.apply("--threads=1")).containsPattern("chains .*→ oasis")
                .containsPattern("(?s)By relay.* b +1 +2");
        assertThat(report.apply("--html=-")).contains("Settings that differ", "By chain", "<td>&lt;i&gt;</td>");
    }
}
