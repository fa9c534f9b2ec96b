package dev.sluice.web.api;

import dev.sluice.config.Settings;
import dev.sluice.web.BodyReader;
import dev.sluice.web.HttpError;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.ByteArrayOutputStream;
import java.util.concurrent.Semaphore;

/** Bounds what all requests together hold. Past the bound a request is refused at once, and never queued. */
public final class RequestLimiter {

    private static final int LEAST_ROOM_BYTES = 8 << 20;

    private final BodyReader bodies;
    private final int bodyBytes;
    private final int inFlight;
    private final Semaphore bytes;
    private final Semaphore submissions;

    public RequestLimiter(Settings settings) {
        this.bodies = new BodyReader(settings);
        this.bodyBytes = settings.get(ApiSettings.BODY_BYTES);
        this.inFlight = settings.get(ApiSettings.IN_FLIGHT);
        this.bytes = new Semaphore(Math.max(LEAST_ROOM_BYTES, 2 * bodyBytes));
        this.submissions = new Semaphore(inFlight);
    }

    Permit enter() {
        return new Permit();
    }

    /** What one request holds. */
    final class Permit implements AutoCloseable {
        private int heldBytes;
        private int heldSubmissions;

        /** Only bytes that have come count, so a sender can't hold room by promising a long body. */
        byte[] body(Context request) {
            String encoding = request.header("Content-Encoding");
            if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
                throw new HttpError(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "send the body without a Content-Encoding");
            }
            requireFits(request.req().getContentLengthLong());
            var body = new ByteArrayOutputStream();
            bodies.read(request, (chunk, offset, count) -> {
                requireFits((long) body.size() + count);
                heldBytes += take(bytes, count);
                body.write(chunk, offset, count);
            });
            return body.toByteArray();
        }

        void submissions(int count) {
            if (heldSubmissions + count > inFlight) {
                throw new HttpError(HttpStatus.CONTENT_TOO_LARGE,
                        "the list is longer than http.in-flight, " + inFlight);
            }
            heldSubmissions += take(submissions, count);
        }

        private void requireFits(long length) {
            if (length > bodyBytes) {
                throw new HttpError(HttpStatus.CONTENT_TOO_LARGE,
                        "the body is larger than http.body-bytes, " + bodyBytes);
            }
        }

        private static int take(Semaphore room, int amount) {
            if (!room.tryAcquire(amount)) {
                throw new HttpError(HttpStatus.TOO_MANY_REQUESTS,
                        "too many requests in progress; nothing of this one was taken, so retry in 1 s");
            }
            return amount;
        }

        @Override
        public void close() {
            bytes.release(heldBytes);
            submissions.release(heldSubmissions);
        }
    }
}
