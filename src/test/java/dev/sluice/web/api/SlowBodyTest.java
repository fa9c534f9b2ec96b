package dev.sluice.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.Settings;
import dev.sluice.web.WebServer;
import dev.sluice.web.WebSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
/** Bodies that come too slowly, or are too large. */
@Tag("slow")
class SlowBodyTest {
    private static final int LIMIT = 4 << 20;

    private WebServer server;

    private void serve(String timeout) {
        Settings settings = Settings.defaults(WebSettings.ALL, ApiSettings.ALL)
                .with(Map.of("http-port", "0", "http.body-bytes", "" + LIMIT, "http.body-timeout", timeout), "a test");
        var limiter = new RequestLimiter(settings);
        server = new WebServer(settings);
        server.serve(List.of(routes -> routes.post("/x", request -> {
            try (RequestLimiter.Permit permit = limiter.enter()) {
                request.result("took " + permit.body(request).length);
            }
        })));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private Socket post(int announced, int sent) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort());
        socket.setSoTimeout(20_000);
        socket.getOutputStream().write(
                ("POST /x HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + announced + "\r\n\r\n").getBytes(UTF_8));
        socket.getOutputStream().write(new byte[sent]);
        return socket;
    }

    private static String status(Socket socket) {
        try (socket) {
            return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Sends so many bytes ten times a second until there is an answer, for 20 s at most. */
    private static void drip(Socket socket, int bytes) throws Exception {
        for (int i = 0; i < 200 && socket.getInputStream().available() == 0; i++) {
            socket.getOutputStream().write(new byte[bytes]);
            Thread.sleep(100);
        }
        assertThat(socket.getInputStream().available()).as("an answer while the body still comes").isPositive();
    }

    @Test
    void uploadsThatDripOrStallGiveUpTheirRoom() throws Exception {
        serve("1m");
        Socket dripping = post(LIMIT, LIMIT - 500);
        Socket stalled = post(LIMIT, LIMIT - 500);

        drip(dripping, 1);

        assertThat(List.of(status(dripping), status(stalled))).containsOnly("408");
        assertThat(status(post(LIMIT, LIMIT))).isEqualTo("200");
    }

    @Test
    void aSteadyUploadStillHasADeadline() throws Exception {
        serve("500ms");
        Socket steady = post(LIMIT, 0);

        drip(steady, 10_000);

        assertThat(status(steady)).isEqualTo("408");
    }

    @Test
    void anOversizedBodyGetsItsAnswerWhetherItIsSentOrNot() throws Exception {
        serve("1m");

        assertThat(status(post(8 * LIMIT, 8 * LIMIT))).isEqualTo("413");
        assertThat(status(post(8 * LIMIT, 0))).isEqualTo("413");
    }
}
