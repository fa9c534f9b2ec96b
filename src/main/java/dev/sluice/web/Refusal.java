package dev.sluice.web;

import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;

/** Ends a request with an error status and {@code {"error": message}}. */
public final class Refusal extends RuntimeException {
    private final HttpStatus status;

    public Refusal(HttpStatus status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public HttpStatus status() {
        return status;
    }

    /** Sets the status and the headers that go with it, for a route whose errors have a body of their own. */
    public void begin(Context context) {
        context.status(status);
        if (status == HttpStatus.TOO_MANY_REQUESTS || status == HttpStatus.SERVICE_UNAVAILABLE) {
            context.header(Header.RETRY_AFTER, "1");
        } else if (status == HttpStatus.UNAUTHORIZED) {
            context.header(Header.WWW_AUTHENTICATE, "Basic realm=\"Sluice\", charset=\"UTF-8\"");
        }
    }

    void answer(Context context) {
        begin(context);
        Replies.object(context, json -> json.writeStringField("error", getMessage()));
    }
}
