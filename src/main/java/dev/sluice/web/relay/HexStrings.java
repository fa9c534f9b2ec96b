package dev.sluice.web.relay;

import java.util.ArrayList;
import java.io.IOException;
import dev.sluice.format.Json;
import java.util.List;
import java.util.function.Predicate;
import dev.sluice.web.Refusal;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonStreamContext;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.javalin.http.HttpStatus;

/** Finds the transactions in the bodies that other software sends. Each takes its place in the admission at once. */
final class HexStrings {
    private HexStrings() {}

    static List<String> ofLines(byte[] body, Admission.Pass pass) {
        List<String> found = new ArrayList<>();
        new String(body, UTF_8).lines().filter(line -> !line.isBlank()).forEach(line -> {
            pass.submissions(1);
            found.add(line.strip());
        });
        return found;
    }

    /** From an object, or a list of them. */
    static List<String> ofField(byte[] body, String field, Admission.Pass pass) {
        return ofJson(body, place -> field.equals(place.getCurrentName()), pass);
    }

    static List<String> ofList(byte[] body, Admission.Pass pass) {
        return ofJson(body, place -> place.inArray() && place.getNestingDepth() == 1, pass);
    }

    private static List<String> ofJson(byte[] body, Predicate<JsonStreamContext> wanted, Admission.Pass pass) {
        List<String> found = new ArrayList<>();
        try (JsonParser json = Json.parser(body)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.VALUE_STRING && wanted.test(json.getParsingContext())) {
                    pass.submissions(1);
                    found.add(json.getText());
                }
            }
        } catch (IOException _) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "the body is not JSON");
        }
        return found;
    }
}
