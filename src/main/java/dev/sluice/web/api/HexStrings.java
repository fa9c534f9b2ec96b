package dev.sluice.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.web.HttpError;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Finds the transactions in the bodies that other software sends. Each takes its place in the admission at once. */
final class HexStrings {
    private static final String NO_LIST = "send a JSON list of hex strings";

    private HexStrings() {}

    static List<String> ofLines(byte[] body, RequestLimiter.Permit permit) {
        List<String> found = new ArrayList<>();
        new String(body, UTF_8).lines().filter(line -> !line.isBlank()).forEach(line -> {
            permit.submissions(1);
            found.add(line.strip());
        });
        return found;
    }

    /** One from an object, or one from each in a list of them. */
    static List<String> ofField(byte[] body, String field, RequestLimiter.Permit permit) {
        String advice = "each transaction must be an object with one '" + field + "' of hex";
        return JsonItems.read(body, permit, advice, json -> field(json, field, advice)).items();
    }

    static List<String> ofList(byte[] body, RequestLimiter.Permit permit) {
        JsonItems<String> texts = JsonItems.read(body, permit, NO_LIST, json -> {
            if (!json.hasToken(JsonToken.VALUE_STRING)) {
                throw new HttpError(HttpStatus.BAD_REQUEST, NO_LIST);
            }
            return json.getText();
        });
        if (!texts.isList()) {
            throw new HttpError(HttpStatus.BAD_REQUEST, NO_LIST);
        }
        return texts.items();
    }

    private static String field(JsonParser json, String field, String advice) throws IOException {
        List<String> values = new ArrayList<>();
        if (json.isExpectedStartObjectToken()) {
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.VALUE_STRING && name.equals(field) && values.size() < 2) {
                    values.add(json.getText());
                }
                json.skipChildren();
            }
        }
        if (values.size() != 1) {
            throw new HttpError(HttpStatus.BAD_REQUEST, advice);
        }
        return values.getFirst();
    }
}
