package dev.sluice.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.config.Settings;
import dev.sluice.crypto.Crypto;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.node.Nodes;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.testing.FormSamples;
import dev.sluice.testing.Samples;
import dev.sluice.validation.BatchValidator;
import dev.sluice.web.WebServer;
import dev.sluice.web.WebSettings;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CheckFileTest {
    @Test
    void aPlainBodyIsReadAsAFileAndAnsweredWithAList() throws Exception {
        Settings settings = Settings.defaults(WebSettings.ALL).withDefault(WebSettings.PORT, "0");
        try (var validator = new BatchValidator(Chains.ALL, Chains.policy(Map.of()), Crypto.reference(), 1);
                var server = new WebServer(settings);
                HttpClient client = HttpClient.newHttpClient()) {
            server.serve(List.of(new CheckEndpoint(settings, new RequestLimiter(settings), validator,
                    new Advisor(Chains.ALL, Chains.policy(Map.of()), Crypto.reference()),
                    new DirectLookUp(settings, validator, new Nodes(settings), null))));
            URI check = URI.create(server.url()).resolve("/v1/check");
            assertThat(post(client, check + "?chain=&network=", FormSamples.text("bitcoin-finalised.psbt.txt")))
                    .startsWith("[{").contains("\"accepted\"", "bc1db6de");
            assertThat(post(client, check + "?chain=STX&network=testnet", "00"))
                    .contains("\"stacks\"", "\"testnet\"", "MALFORMED_TRANSACTION");
            assertThat(post(client, check.toString(), "\n")).contains("holds no transaction");
            String stacks = Samples.good("stacks").getFirst().tx().toHex();
            assertThat(post(client, check + "?chain=STX", stacks + "ffff"))
                    .contains("body:1: 2 bytes after a transaction").doesNotContain("accepted");
            assertThat(post(client, check + "?chain=STX", "hex,other\n" + stacks + ",ff" + stacks))
                    .contains("body:2: skipped the cell in column 'other'").doesNotContain("accepted");
        }
    }

    private static String post(HttpClient client, String url, String body) throws IOException, InterruptedException {
        return client.send(HttpRequest.newBuilder(URI.create(url)).header("Content-Type", "text/plain;charset=UTF-8")
                .POST(HttpRequest.BodyPublishers.ofString(body)).build(), HttpResponse.BodyHandlers.ofString()).body();
    }
}
