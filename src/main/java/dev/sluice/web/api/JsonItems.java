package dev.sluice.web.api;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.json.Json;
import dev.sluice.web.HttpError;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What a JSON body holds: one item, or a list. None is passed over, since answers are matched to them by place. */
record JsonItems<T>(List<T> items, boolean isList) {
    /** Reads an item from its first token to its last, or throws a {@link HttpError}. */
    @FunctionalInterface
    interface Reader<T> {
        T read(JsonParser json) throws IOException;
    }

    /** Each item takes its place in the admission before it is read. {@code advice} says what a good body is. */
    static <T> JsonItems<T> read(byte[] body, RequestLimiter.Permit permit, String advice, Reader<T> reader) {
        List<T> items = new ArrayList<>();
        try (JsonParser json = Json.parser(body)) {
            boolean isList = json.nextToken() == JsonToken.START_ARRAY;
            if (isList) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    permit.submissions(1);
                    items.add(reader.read(json));
                }
            } else {
                permit.submissions(1);
                items.add(reader.read(json));
            }
            if (json.nextToken() != null) {
                throw new HttpError(HttpStatus.BAD_REQUEST, "more follows the first JSON value; " + advice);
            }
            return new JsonItems<>(items, isList);
        } catch (IOException e) {
            String place = e instanceof JsonProcessingException fault && fault.getLocation() != null
                    ? ", near byte " + fault.getLocation().getByteOffset()
                    : "";
            throw new HttpError(HttpStatus.BAD_REQUEST, "the body is not JSON" + place + "; " + advice);
        }
    }
}
