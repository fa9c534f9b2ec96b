package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.sluice.json.Json;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Holds real responses to docs/openapi.yaml. */
final class Contract {
    static final Path FILE = Path.of("docs", "openapi.yaml");

    private final JsonNode spec;
    private final Map<JsonNode, Schema> schemas = new ConcurrentHashMap<>();

    Contract() throws IOException {
        spec = new YAMLMapper().readTree(Files.readString(FILE).replace("#/components/schemas/", "#/$defs/"));
        // The file leaves room for later fields, but must name all of today's.
        forbidOtherFields(spec);
    }

    private static void forbidOtherFields(JsonNode node) {
        node.forEach(Contract::forbidOtherFields);
        if (node instanceof ObjectNode schema && schema.has("properties")) {
            schema.put("additionalProperties", false);
        }
    }

    /** Each as {@code POST /path}. */
    List<String> routes() {
        return spec.get("paths").propertyStream().flatMap(path -> resolved(path.getValue()).propertyStream()
                .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey())).toList();
    }

    /** Checks the status, the headers and the body, and returns the body: as a text node if it is not JSON. */
    JsonNode check(HttpResponse<String> response) throws IOException {
        String path = response.uri().getPath().replaceFirst("(/v1/transactions/).+", "$1{txId}")
                .replaceFirst("(/v1/tx/).+", "$1{txid}");
        JsonNode responses = resolved(spec.get("paths").required(path))
                .required(response.request().method().toLowerCase(Locale.ROOT)).get("responses");
        String status = String.valueOf(response.statusCode());
        JsonNode described = resolved(responses.path(responses.has(status) ? status : "default"));
        String type = response.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
        assertThat(described.path("content").has(type))
                .as("%s describes %s %s: %s", path, status, type, response.body()).isTrue();
        described.path("headers").propertyStream().filter(header -> header.getValue().path("required").asBoolean())
                .forEach(header -> assertThat(response.headers().firstValue(header.getKey())).isPresent());

        JsonNode body = type.equals("application/json")
                ? Json.tree(response.body().getBytes(UTF_8))
                : new TextNode(response.body());
        validate(described.get("content").get(type).path("schema"), body);
        return body;
    }

    void checkSubmission(JsonNode body) {
        validate(spec.at("/components/schemas/Submission"), body);
    }

    private void validate(JsonNode schema, JsonNode value) {
        if (!schema.isMissingNode()) {
            assertThat(schemas.computeIfAbsent(schema, this::compile).validate(value)).as("%s", value).isEmpty();
        }
    }

    private Schema compile(JsonNode schema) {
        ObjectNode whole = schema.deepCopy();
        whole.set("$defs", spec.at("/components/schemas"));
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(whole);
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? spec.requiredAt(node.get("$ref").asText().substring(1)) : node;
    }
}
