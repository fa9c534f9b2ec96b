package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.chain.Chains;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.config.Settings;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.node.Nodes;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.Advice;
import dev.sluice.testing.Cases;
import dev.sluice.validation.BatchValidator;
import dev.sluice.web.WebServer;
import dev.sluice.web.WebSettings;
import dev.sluice.web.api.CheckEndpoint;
import dev.sluice.web.api.RepairEndpoint;
import dev.sluice.web.api.RequestLimiter;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Causes, remarks and repairs, as the commands and the routes give them. */
class RepairTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Submission GOOD = example("p2wsh-2of3");
    private static final Submission SURPLUS = example("p2wsh-surplus-signature");
    private static final Submission MISTAKEN = withSpentValue(1);
    private static final String DUSTY = """
            {"chain":"bitcoin","spent":[{"output":"10270000000000000451024e73"}],"tx":"0200000001%s0000000000ffffffff01\
            ae000000000000001976a914%s88ac00000000"}""".formatted("22".repeat(32), "11".repeat(20));

    @Test
    void printsWhatIsAcceptedAndNamesTheRest() throws IOException {
        Run run = Run.withInput(String.join("\n", json(GOOD), json(MISTAKEN), json(SURPLUS), "{"), "repair", "-");

        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out().lines()).hasSize(2).startsWith(json(GOOD));
        assertThat(JSON.readTree(run.out().lines().toList().getLast()).get("id").asText()).isEqualTo(SURPLUS.id());
        assertThat(Run.withInput(run.out(), "verify", "-").exitCode()).isZero();
        assertThat(run.err()).contains("✗ not repaired  mistaken", "cause: wrong-amount",
                "input 0 needs 2 signatures by",
                "✓ repaired  p2wsh-surplus-signature", "dropped the surplus signature of key 2", "MALFORMED_RECORD",
                "1 repaired, 1 already accepted, 2 not repaired").doesNotContain("txId changes");
        assertThat(Run.withInput(json(SURPLUS), "repair", "-").exitCode()).isZero();
    }

    @Test
    void verifyLooksForACauseOnlyOnRequest() {
        assertThat(Run.withInput(json(MISTAKEN), "verify", "--explain", "-").out())
                .contains("cause: wrong-amount  The signer");
        assertThat(Run.withInput(json(MISTAKEN), "verify", "--explain", "--json", "-").out())
                .contains("\"cause\":\"wrong-amount\",\"causeMessage\":\"The signer");
        assertThat(Run.withInput(json(MISTAKEN), "verify", "--json", "-").out()).contains("rejected")
                .doesNotContain("cause");
    }

    @Test
    void verifyRemarksOnWhatANodeWouldNotRelay() {
        Run run = Run.withInput(DUSTY, "verify", "-");

        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("a node would not relay it: output 0 pays 174 satoshis; below 546 it is dust");
    }

    @Test
    void theRoutesAnswerAsTheirContractSays() throws Exception {
        Settings settings = Settings.defaults(WebSettings.ALL).withDefault(WebSettings.PORT, "0");
        Advisor advisor = Advice.advisor(Map.of());
        var limiter = new RequestLimiter(settings);
        var contract = new Contract();
        try (var validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()), Crypto.fast(), 1);
                var server = new WebServer(settings);
                HttpClient client = HttpClient.newHttpClient()) {
            var lookUp = new DirectLookUp(settings, validator, new Nodes(settings), null);
            server.serve(List.of(new CheckEndpoint(settings, limiter, validator, advisor, lookUp),
                    new RepairEndpoint(settings, limiter, advisor, lookUp)));
            Poster poster = (path, body) -> contract.check(client.send(
                    HttpRequest.newBuilder(URI.create(server.url()).resolve(path))
                            .header("Content-Type", "application/json")
                            .POST(HttpRequest.BodyPublishers.ofString(body)).build(),
                    HttpResponse.BodyHandlers.ofString()));

            assertThat(poster.post("/v1/check?explain=true", json(MISTAKEN)).path("cause").asText())
                    .isEqualTo("wrong-amount");
            assertThat(poster.post("/v1/check", json(MISTAKEN)).has("cause")).isFalse();
            assertThat(poster.post("/v1/check?explain=maybe", DUSTY).toString())
                    .contains("explain must be true or false");
            assertThat(poster.post("/v1/check", DUSTY).at("/relayRefusal/nativeCode").asText()).isEqualTo("dust");

            JsonNode repairs = poster.post("/v1/repair", List.of(json(GOOD), json(SURPLUS), json(MISTAKEN)).toString());
            assertThat(repairs.findValuesAsText("result")).containsExactly("unchanged", "repaired", "unrepaired");
            assertThat(repairs.get(2).has("tx")).isFalse();
            assertThat(poster.post("/v1/check", repairs.get(1).toString()).path("verdict").asText())
                    .isEqualTo("accepted");
        }
    }

    private interface Poster {
        JsonNode post(String path, String body) throws IOException, InterruptedException;
    }

    private static Submission example(String id) {
        return Cases.submissionsIn(Path.of("examples/bitcoin.jsonl")).stream().filter(each -> each.id().equals(id))
                .findFirst().orElseThrow();
    }

    private static Submission withSpentValue(long more) {
        Output spent = Output.decode(GOOD.spent().getFirst().output());
        return new Submission("mistaken", GOOD.chain(), GOOD.network(), GOOD.tx(),
                List.of(SpentOutput.of(new Output(spent.value() + more, spent.script()).encode())), null);
    }

    private static String json(Submission submission) {
        return new String(SubmissionJson.write(submission), StandardCharsets.UTF_8);
    }
}
