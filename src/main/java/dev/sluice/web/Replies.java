package dev.sluice.web;

import dev.sluice.json.Json;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;

/** Writes JSON bodies. */
public final class Replies {
    private Replies() {}

    /** Sets the status, and the headers that go with it. */
    public static void status(Context context, int code) {
        context.status(code);
        if (code == HttpStatus.TOO_MANY_REQUESTS.getCode() || code == HttpStatus.SERVICE_UNAVAILABLE.getCode()) {
            context.header(Header.RETRY_AFTER, "1");
        } else if (code == HttpStatus.UNAUTHORIZED.getCode()) {
            context.header(Header.WWW_AUTHENTICATE, "Basic realm=\"Sluice\", charset=\"UTF-8\"");
        }
    }

    public static void json(Context context, Json.Content content) {
        context.contentType("application/json").result(Json.write(content));
    }

    public static void object(Context context, Json.Content fields) {
        json(context, json -> {
            json.writeStartObject();
            fields.writeTo(json);
            json.writeEndObject();
        });
    }
}
