package dev.sluice.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebServerTest {
    private static WebServer open(Map<String, String> values) {
        return new WebServer(
                Settings.defaults(WebSettings.ALL).with(values, "a test").withDefault(WebSettings.PORT, "0"));
    }

    /** By hand, since Java's client won't send another Host header. */
    private static String ask(Map<String, String> settings, String request, String... headers) throws IOException {
        try (WebServer server = open(settings)) {
            server.serve(List.of(new Probes(() -> Optional.of("still starting")),
                    routes -> routes.get("/x", each -> each.result("x")).post("/x", each -> each.result("x"))));
            try (var socket = new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
                socket.getOutputStream().write((request + " HTTP/1.1\r\nConnection: close\r\n"
                        + String.join("\r\n", headers) + "\r\n\r\n").getBytes(UTF_8));
                return new String(socket.getInputStream().readAllBytes(), UTF_8);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"localhost:1, 200", "127.0.0.1, 200", "[::1]:80, 200", "Proxy.test, 200", "other.test, 403",
            "localhost.other.test, 403", "127.0.0.1.other.test, 403"})
    void onLoopbackOnlyItsOwnNamesAreServed(String host, int status) throws IOException {
        assertThat(ask(Map.of("http.host-names", "proxy.test"), "GET /x", "Host: " + host))
                .startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @CsvSource({"Origin: http://localhost:1, 200", "Origin: http://localhost:2, 403", "Origin: null, 403",
            "Sec-Fetch-Site: same-origin, 200", "Sec-Fetch-Site: same-site, 403", "Accept: */*, 200"})
    void anotherSitesPageCannotPost(String header, int status) throws IOException {
        assertThat(ask(Map.of(), "POST /x", "Host: localhost:1", header)).startsWith("HTTP/1.1 " + status);
    }

    @ParameterizedTest
    @CsvSource({"/x, Authorization: Bearer secret, 200", "/x, Authorization: Basic YTpzZWNyZXQ=, 200",
            "/x, X-API-Key: secret, 200", "/x, Authorization: Bearer secre, 401", "/x, Authorization: Basic !, 401",
            "/x, Accept: */*, 401", "/nowhere, Accept: */*, 401", "/health, Accept: */*, 200"})
    void aTokenGuardsAllButTheProbes(String path, String header, int status) throws IOException {
        assertThat(ask(Map.of("http.token", "secret"), "GET " + path, "Host: localhost", header))
                .startsWith("HTTP/1.1 " + status);
    }

    @Test
    void errorsAreJsonAndSayWhenToRetry() throws IOException {
        assertThat(ask(Map.of(), "GET /ready", "Host: localhost")).startsWith("HTTP/1.1 503").contains("Retry-After: 1")
                .endsWith("{\"error\":\"still starting\"}");
        assertThat(ask(Map.of(), "GET /nowhere", "Host: localhost")).startsWith("HTTP/1.1 404").contains("{\"error\":");
    }

    @Test
    void headGetsTheAnswerOfGetWithoutItsBody() throws IOException {
        assertThat(ask(Map.of(), "HEAD /ready", "Host: localhost")).startsWith("HTTP/1.1 503").endsWith("\r\n\r\n");
        assertThat(ask(Map.of(), "HEAD /health", "Host: localhost")).startsWith("HTTP/1.1 200")
                .contains("application/json").endsWith("\r\n\r\n");
    }

    @Test
    void anyOtherAddressNeedsATokenOrAnOptOut() {
        assertThatThrownBy(() -> open(Map.of("http-host", "0.0.0.0"))).hasMessageContainingAll("http.token",
                "http.open");
    }

    @Test
    void aChosenPortInUseIsAnError() {
        try (WebServer first = open(Map.of())) {
            String port = String.valueOf(URI.create(first.url()).getPort());
            assertThatThrownBy(() -> open(Map.of("http-port", port))).hasMessageContainingAll(port, "--http-port");
        }
    }
}
