package dev.sluice.web;

import dev.sluice.format.Json;

import io.javalin.http.Context;

/** Writes JSON bodies. */
public final class Replies {
    private Replies() {}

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
