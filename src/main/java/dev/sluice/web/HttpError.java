package dev.sluice.web;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;

/** Ends a request with an error status and {@code {"error": message}}. */
public final class HttpError extends RuntimeException {
    private final HttpStatus status;

    public HttpError(HttpStatus status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public HttpStatus status() {
        return status;
    }

    void answer(Context context) {
        Replies.status(context, status.getCode());
        Replies.object(context, json -> json.writeStringField("error", getMessage()));
    }
}
