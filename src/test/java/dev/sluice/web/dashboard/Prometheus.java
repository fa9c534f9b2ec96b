package dev.sluice.web.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.testing.Outside;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The Prometheus that is on the PATH, on loopback, with the files of {@code docker/} pointed at a test's processes. */
final class Prometheus implements AutoCloseable {
    private final String address;
    private final Process process;

    Prometheus(Path folder, String target, String ingest, String token) throws IOException {
        Outside.requireCommand("prometheus");
        String shipped = Files.readString(Path.of("docker/prometheus.yml"));
        String targets = "sluice-1:8080, sluice-2:8080";
        assertThat(shipped).contains(targets);
        Path config = Files.writeString(folder.resolve("prometheus.yml"), shipped.replace(targets, target)
                .replace("/run/secrets/sluice_token", Files.writeString(folder.resolve("token"), token).toString())
                .replace("15s", "1s"));
        Files.writeString(folder.resolve("prometheus-ingest.yml"),
                Files.readString(Path.of("docker/prometheus-ingest.yml")).replace("ingest:8080", ingest));
        Files.copy(Path.of("docker/alerts.yml"), folder.resolve("alerts.yml"));
        try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        process = new ProcessBuilder("prometheus", "--config.file=" + config, "--web.listen-address=" + address,
                "--storage.tsdb.path=" + folder.resolve("series"), "--log.level=error").inheritIO().start();
    }

    /** The series that an expression gives now. */
    List<JsonNode> query(String expression) {
        return get("query?query=" + URLEncoder.encode(expression, UTF_8)).path("result").valueStream().toList();
    }

    /** The expressions of the rules that it has loaded. */
    List<String> rules() {
        return get("rules").findValuesAsText("query");
    }

    private JsonNode get(String path) {
        try (var body = URI.create("http://" + address + "/api/v1/" + path).toURL().openStream()) {
            return new ObjectMapper().readTree(body).path("data");
        } catch (IOException e) {
            throw new AssertionError("Prometheus does not answer " + path, e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
