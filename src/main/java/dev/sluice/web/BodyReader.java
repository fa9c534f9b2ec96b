package dev.sluice.web;

import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.util.Causes;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;

/** Reads request bodies within a deadline and at a minimum rate, so that a slow sender can't hold memory for long. */
public final class BodyReader {
    private static final int CHUNK_BYTES = 16 << 10;
    private static final Duration SLACK = Duration.ofSeconds(5);
    /** Shorter, since a sender who has stopped is waiting for the answer. */
    private static final Duration SLACK_WHEN_DISCARDING = Duration.ofSeconds(1);
    private static final String OPENED = "sluice.body.opened";
    private static final String ENDED = "sluice.body.ended";

    private final Duration timeout;
    private final int bytesPerSecond;

    public BodyReader(Settings settings) {
        this.timeout = settings.get(WebSettings.BODY_TIMEOUT);
        this.bytesPerSecond = settings.get(WebSettings.BODY_RATE);
    }

    /** Hands the body over in chunks. Throws {@link HttpError} if it comes too slowly or is cut short. */
    public void read(Context request, Bytes.Sink sink) {
        read(request, sink, SLACK);
    }

    /** Reads what a route left unread. To close the connection on a client that is still sending would reset it. */
    void discardRest(Context request) {
        boolean hasBody = request.req().getContentLengthLong() > 0 || request.header("Transfer-Encoding") != null;
        boolean awaitsContinue = request.header("Expect") != null && request.attribute(OPENED) == null;
        if (hasBody && !awaitsContinue && request.attribute(ENDED) == null) {
            try {
                read(request, (_, _, _) -> {}, SLACK_WHEN_DISCARDING);
            } catch (HttpError _) {
                // The route's own answer stands.
            }
        }
    }

    private void read(Context request, Bytes.Sink sink, Duration slack) {
        EndPoint socket = ServletContextRequest.getServletContextRequest(request.req()).getConnectionMetaData()
                .getConnection().getEndPoint();
        long idleTimeout = socket.getIdleTimeout();
        request.attribute(OPENED, true);
        long start = System.nanoTime();
        long due = start + slack.toNanos();
        byte[] chunk = new byte[CHUNK_BYTES];
        try {
            socket.setIdleTimeout(slack.toMillis());
            InputStream in = request.req().getInputStream();
            for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
                long now = System.nanoTime();
                // Each byte buys time, but a fast start does not pay for a drip later.
                due = Math.min(now + slack.toNanos(), due + TimeUnit.SECONDS.toNanos(count) / bytesPerSecond);
                if (now > due || Duration.ofNanos(now - start).compareTo(timeout) > 0) {
                    throw end(request, tooSlow());
                }
                sink.accept(chunk, 0, count);
            }
            request.attribute(ENDED, true);
        } catch (IOException e) {
            throw end(request, Causes.root(e) instanceof TimeoutException
                    ? tooSlow()
                    : new HttpError(HttpStatus.BAD_REQUEST, "the body was cut short"));
        } finally {
            socket.setIdleTimeout(idleTimeout);
        }
    }

    private static HttpError end(Context request, HttpError error) {
        request.attribute(ENDED, true);
        request.header("Connection", "close");
        return error;
    }

    private HttpError tooSlow() {
        return new HttpError(HttpStatus.REQUEST_TIMEOUT, "the body came too slowly: http.body-rate asks for "
                + bytesPerSecond + " bytes a second, and http.body-timeout allows " + timeout.toMillis() + " ms");
    }
}
