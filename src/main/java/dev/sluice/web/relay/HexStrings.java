package dev.sluice.web.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.sluice.format.Json;
import dev.sluice.web.Refusal;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
/** Finds the transactions in the bodies that other software sends. Each takes its place in the admission at once. */
final class HexStrings {
    private static final String NO_LIST = "send a JSON list of hex strings";

    private interface Item {
        String read(JsonParser json) throws IOException;
    }

    private HexStrings() {}

    static List<String> ofLines(byte[] body, Admission.Pass pass) {
        List<String> found = new ArrayList<>();
        new String(body, UTF_8).lines().filter(line -> !line.isBlank()).forEach(line -> {
            pass.submissions(1);
            found.add(line.strip());
        });
        return found;
    }

    /** One from an object, or one from each in a list of them. */
    static List<String> ofField(byte[] body, String field, Admission.Pass pass) {
        return ofJson(body, true, json -> field(json, field), pass);
    }

    static List<String> ofList(byte[] body, Admission.Pass pass) {
        return ofJson(body, false, json -> {
            if (!json.hasToken(JsonToken.VALUE_STRING)) {
                throw new Refusal(HttpStatus.BAD_REQUEST, NO_LIST);
            }
            return json.getText();
        }, pass);
    }

    private static String field(JsonParser json, String field) throws IOException {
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
            throw new Refusal(HttpStatus.BAD_REQUEST,
                    "each transaction must be an object with one '" + field + "' of hex");
        }
        return values.getFirst();
    }

    /** Nothing is passed over, since answers are matched to transactions by their places. */
    private static List<String> ofJson(byte[] body, boolean mayStandAlone, Item item, Admission.Pass pass) {
        List<String> found = new ArrayList<>();
        try (JsonParser json = Json.parser(body)) {
            if (json.nextToken() == JsonToken.START_ARRAY) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    pass.submissions(1);
                    found.add(item.read(json));
                }
            } else if (mayStandAlone) {
                pass.submissions(1);
                found.add(item.read(json));
            } else {
                throw new Refusal(HttpStatus.BAD_REQUEST, NO_LIST);
            }
            if (json.nextToken() != null) {
                throw new Refusal(HttpStatus.BAD_REQUEST, "more follows the first JSON value");
            }
        } catch (IOException _) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "the body is not JSON");
        }
        return found;
    }
}
