package dev.sluice.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.core.Bytes;
import dev.sluice.spi.NodeLink;
import dev.sluice.spi.NodeReply;
import dev.sluice.spi.RejectedException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** One chain's node. Its URL may hold a password or an API key, so only its host and port are ever shown. */
public final class Node {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final String TOO_SLOW = "it does not answer in time";
    private static final int LAST_PORT = 65_535;
    private static final int LONGEST_REPLY_BYTES = 1 << 20;

    private final String chain;
    private final NodeLink protocol;
    private final URI url;
    private final HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    Node(String chain, NodeLink protocol, Setting<String> setting, String url) {
        this.chain = chain;
        this.protocol = protocol;
        var fault = new SettingException(setting.key() + " must be a URL such as http://user:password@127.0.0.1:8332, "
                + "with any special character of the password percent-encoded");
        try {
            this.url = new URI(url);
        } catch (URISyntaxException _) {
            throw fault;
        }
        // After a bare slash in a password, the user would pass for the host, and get the rest.
        if (this.url.getHost() == null || !String.valueOf(this.url.getScheme()).matches("https?")
                || this.url.getPort() > LAST_PORT || url.matches(".*//.*[/?#].*@.*")) {
            throw fault;
        }
    }

    public String chain() {
        return chain;
    }

    /** Gives up when {@code stop} completes. */
    NodeReply send(Bytes tx, CompletableFuture<?> stop) throws InterruptedException {
        NodeLink.Request call;
        try {
            call = protocol.request(tx);
        } catch (IllegalArgumentException | RejectedException e) {
            return new NodeReply.Refused("not sent", "the verdict's tx does not decode: " + e.getMessage());
        }
        String path = call.path().isEmpty() || url.getRawPath().endsWith(call.path())
                ? url.getRawPath()
                : url.getRawPath().replaceFirst("/$", "") + call.path();
        var request = HttpRequest
                .newBuilder(URI.create(this + path + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery())))
                .timeout(TIMEOUT)
                .header("Content-Type", call.contentType())
                .POST(HttpRequest.BodyPublishers.ofByteArray(call.body().toArray()));
        if (url.getUserInfo() != null) {
            request.header("Authorization",
                    "Basic " + Base64.getEncoder().encodeToString(url.getUserInfo().getBytes(UTF_8)));
        }
        // The request's own timeout ends with the headers; this one covers the body too.
        var answer = client.sendAsync(request.build(),
                HttpResponse.BodyHandlers.limiting(HttpResponse.BodyHandlers.ofByteArray(), LONGEST_REPLY_BYTES));
        try {
            CompletableFuture.anyOf(answer, stop).get(TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            if (!answer.isDone()) {
                return new NodeReply.Unavailable("stopped");
            }
            HttpResponse<byte[]> response = answer.get();
            return protocol.reply(response.statusCode(), response.body());
        } catch (ExecutionException | TimeoutException e) {
            return new NodeReply.Unavailable(switch (Objects.requireNonNullElse(e.getCause(), e)) {
                case ConnectException _ -> "it takes no connection";
                case HttpTimeoutException _ -> TOO_SLOW;
                case TimeoutException _ -> TOO_SLOW;
                case Throwable other -> String.valueOf(other.getMessage());
            });
        } finally {
            answer.cancel(true);
        }
    }

    @Override
    public String toString() {
        return url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
    }
}
