package dev.sluice.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.SettingException;
import dev.sluice.core.Bytes;
import dev.sluice.spi.node.NodeTransport;
import dev.sluice.spi.node.NodeUnavailableException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The HTTP client of one node. Its URL may hold a password or an API key, so only the host and port are ever shown. */
final class NodeHttp implements AutoCloseable {
    private static final String TOO_SLOW = "it does not answer in time";
    private static final int LAST_PORT = 65_535;
    private static final int UNAUTHORIZED = 401;
    /** Room for the ids of a million mempool transactions. */
    private static final int LONGEST_RESPONSE = 72 << 20;
    /** Anything shorter would also match ordinary words in a node's message. */
    private static final int SHORTEST_SECRET = 6;

    private final URI url;
    private final @Nullable Path cookieFile;
    private final HttpClient client;
    private volatile boolean closed;
    /** Cancels each call in progress. */
    private final Set<Runnable> inFlight = ConcurrentHashMap.newKeySet();
    private volatile @Nullable String cookie;

    NodeHttp(String settingKey, String url, @Nullable Path cookieFile) {
        var invalid = new SettingException(settingKey + " must be a URL such as http://user:password@127.0.0.1:8332, "
                + "with any special character of the password percent-encoded");
        try {
            this.url = new URI(url);
        } catch (URISyntaxException _) {
            throw invalid;
        }
        // After a bare slash in a password, the user name would be taken for the host, which would get the rest.
        if (this.url.getHost() == null || !String.valueOf(this.url.getScheme()).matches("https?")
                || this.url.getPort() > LAST_PORT || url.matches(".*//.*[/?#].*@.*")) {
            throw invalid;
        }
        this.cookieFile = cookieFile;
        this.client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(Duration.ofSeconds(10)).build();
    }

    NodeTransport transport(Duration timeout) {
        return (path, contentType, body) -> {
            NodeTransport.Response response = send(path, contentType, body, timeout);
            if (response.status() == UNAUTHORIZED && cookieFile != null) {
                // The node writes a new cookie at each start.
                cookie = null;
                return send(path, contentType, body, timeout);
            }
            return response;
        };
    }

    private NodeTransport.Response send(String path, String contentType, @Nullable Bytes body, Duration timeout) {
        // A URL may already end in the route that takes a Stacks transaction.
        String base = path.isEmpty() ? url.getRawPath() : url.getRawPath().replaceFirst("(/v2/transactions)?/?$", "");
        var request = HttpRequest.newBuilder(
                URI.create(this + base + path + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery())));
        if (body != null) {
            request.header("Content-Type", contentType).POST(HttpRequest.BodyPublishers.ofByteArray(body.toArray()));
        }
        String credentials = credentials();
        if (credentials != null) {
            request.header("Authorization", "Basic " + base64(credentials));
        }
        var answer = client.sendAsync(request.build(),
                HttpResponse.BodyHandlers.limiting(HttpResponse.BodyHandlers.ofByteArray(), LONGEST_RESPONSE));
        Runnable cancel = () -> answer.cancel(true);
        inFlight.add(cancel);
        try {
            if (closed) {
                throw new NodeUnavailableException("Sluice is stopping");
            }
            // A request's own timeout ends with the headers; this one covers the body too.
            HttpResponse<byte[]> response = answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            return new NodeTransport.Response(response.statusCode(), Bytes.wrap(response.body()));
        } catch (ExecutionException | TimeoutException | CancellationException e) {
            if (String.valueOf(e.getMessage()).contains("exceeds capacity")) {
                return new NodeTransport.Response(NodeTransport.TOO_LONG, Bytes.EMPTY);
            }
            throw new NodeUnavailableException(
                    closed ? "Sluice is stopping" : describe(Objects.requireNonNullElse(e.getCause(), e)));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new NodeUnavailableException("Sluice is stopping");
        } finally {
            inFlight.remove(cancel);
            cancel.run();
        }
    }

    private static String describe(Throwable failure) {
        return switch (failure) {
            case ConnectException _ -> "it takes no connection";
            case HttpTimeoutException _ -> TOO_SLOW;
            case TimeoutException _ -> TOO_SLOW;
            default -> "the connection failed (" + failure.getMessage() + ")";
        };
    }

    private @Nullable String credentials() {
        if (cookieFile == null) {
            return url.getUserInfo();
        }
        String known = cookie;
        if (known == null) {
            try {
                known = Files.readString(cookieFile).strip();
            } catch (NoSuchFileException _) {
                throw new NodeUnavailableException(
                        "there is no cookie file " + cookieFile + ", which a node keeps only while it runs");
            } catch (IOException _) {
                throw new NodeUnavailableException("its cookie file " + cookieFile + " can't be read");
            }
            cookie = known;
        }
        return known;
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }

    /** Removes secrets from a node's own text, since a proxy may echo the request. */
    String redact(String text) {
        List<String> secrets = new ArrayList<>(
                List.of(url.getRawPath(), Objects.requireNonNullElse(url.getRawQuery(), "")));
        Stream.of(url.getUserInfo(), cookie).filter(Objects::nonNull)
                .forEach(pair -> secrets.addAll(List.of(base64(pair), pair.substring(pair.indexOf(':') + 1))));
        return secrets.stream().filter(secret -> secret.length() >= SHORTEST_SECRET).reduce(text,
                (rest, secret) -> rest.replace(secret, "…"));
    }

    boolean isClosed() {
        return closed;
    }

    /** Ends the calls in progress. */
    @Override
    public void close() {
        closed = true;
        inFlight.forEach(Runnable::run);
        client.shutdownNow();
    }

    @Override
    public String toString() {
        return url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
    }
}
