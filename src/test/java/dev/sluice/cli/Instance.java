package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.option.Options;
import dev.sluice.config.Settings;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.service.Lifetime;
import dev.sluice.service.Service;
import dev.sluice.terminal.Terminal;
import dev.sluice.testing.SluiceProcess;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;

/** The service in this JVM, and a client of it that holds each response to the OpenAPI file. */
final class Instance implements AutoCloseable {
    static final String TOKEN = "a-token";

    record Reply(int status, JsonNode body, HttpResponse<String> response) {
        String text(String pointer) {
            return body.at(pointer).asText();
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse(null);
        }
    }

    final Contract contract = new Contract();
    final Context context;
    final Service service;
    private final HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    Instance(String broker, Path folder, Map<String, String> settings) throws IOException {
        context = new Context(
                Settings.defaults(Options.ALL).with(Map.of("bootstrap-server", broker, "data-dir", folder.toString(),
                        "http-port", "0", "http.token", TOKEN, "threads", "1"), "a test").with(settings, "a test"),
                new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(),
                        OutputStream.nullOutputStream(), Map.of(), false),
                new Lifetime());
        service = new Service(context);
    }

    Reply get(String path) throws IOException, InterruptedException {
        return send(request(path).GET());
    }

    Reply post(String path, String json) throws IOException, InterruptedException {
        return post(path, "application/json", json.getBytes(UTF_8));
    }

    Reply post(String path, String type, byte[] body) throws IOException, InterruptedException {
        return send(request(path).header("Content-Type", type).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(service.url() + path)).timeout(SluiceProcess.PATIENCE)
                .header("Authorization", "Bearer " + TOKEN);
    }

    Reply send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
        return new Reply(response.statusCode(), contract.check(response), response);
    }

    /** As a signal does. The service goes on until it is closed. */
    void askToStop() {
        context.lifetime().finish(ExitCode.OK);
        var _ = context.lifetime().stopAndAwaitExitCode();
    }

    @Override
    public void close() {
        client.shutdownNow();
        service.close();
    }
}
