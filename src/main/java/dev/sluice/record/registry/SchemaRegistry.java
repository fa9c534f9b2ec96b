package dev.sluice.record.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.json.Json;
import dev.sluice.record.avro.SubmissionAvro;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A client of the Schema Registry's REST API. Each call may throw {@link RegistryException}. Thread-safe. */
public final class SchemaRegistry implements AutoCloseable {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final int MAX_REFERENCES = 100;
    private static final int MAX_CACHED = 1_000;

    private record Reply(int status, JsonNode body) {
        boolean isOk() {
            return status == 200 && body.isObject();
        }

        int errorCode() {
            return body.path("error_code").asInt();
        }
    }

    /** Without the URL's user and password, so that it may be logged. */
    private final String base;
    private final @Nullable String authorization;
    private final HttpClient http;
    private final Map<SchemaId, WriterSchema.Known> cache = new ConcurrentHashMap<>();

    private SchemaRegistry(URI url, Settings settings) {
        this.base = (url.getScheme() + "://" + url.getRawAuthority().replaceFirst(".*@", "") + url.getRawPath())
                .replaceFirst("/+$", "");
        String user = settings.get(RegistrySettings.USER);
        String password = settings.get(RegistrySettings.PASSWORD);
        String login = user.isEmpty() ? url.getUserInfo() : user + ":" + password;
        this.authorization = login != null
                ? "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8))
                : password.isEmpty() ? null : "Bearer " + password;
        if (authorization != null && !authorization.matches("[ -~]*")) {
            throw new SettingException("schema-registry.password is no bearer token; set schema-registry.user too");
        }
        this.http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(TIMEOUT).build();
    }

    /** Null if none is configured. Throws {@link SettingException} for a bad URL. */
    public static @Nullable SchemaRegistry of(Settings settings) {
        String text = settings.get(RegistrySettings.URL);
        if (text.isEmpty()) {
            return null;
        }
        try {
            URI url = new URI(text);
            if (url.getHost() != null && ("http".equals(url.getScheme()) || "https".equals(url.getScheme()))) {
                return new SchemaRegistry(url, settings);
            }
        } catch (URISyntaxException _) {
            // Its message would show a password.
        }
        throw new SettingException("schema-registry.url must be one http or https URL");
    }

    /** The id of the schema under the subject. It is registered unless it is there, which takes fewer rights. */
    public int register(String subject, String schema) {
        byte[] body = Json.write(json -> {
            json.writeStartObject();
            json.writeStringField("schema", schema);
            json.writeEndObject();
        });
        Reply reply = call(subjectPath(subject), body);
        if (reply.status() == 404) {
            reply = call(subjectPath(subject) + "/versions", body);
        }
        if (!reply.isOk() || !reply.body().path("id").isInt()) {
            throw failure("register the schema of " + subject, reply);
        }
        return reply.body().path("id").asInt();
    }

    public boolean hasSubject(String subject) {
        Reply reply = call(subjectPath(subject) + "/versions/latest", null);
        if (!reply.isOk() && reply.status() != 404) {
            throw failure("look for " + subject, reply);
        }
        return reply.isOk();
    }

    public @Nullable WriterSchema cached(SchemaId id) {
        return cache.get(id);
    }

    /** An unknown id is not cached, since it may be registered a moment later. */
    public WriterSchema lookUp(SchemaId id) {
        WriterSchema cached = cached(id);
        if (cached != null) {
            return cached;
        }
        var unknown = new WriterSchema.Unusable("the registry does not have");
        if (id.guid() == null && id.number() <= 0) {
            return unknown;
        }
        Reply reply = call((id.guid() == null ? "/schemas/ids/" : "/schemas/guids/") + id, null);
        if (reply.errorCode() == SCHEMA_NOT_FOUND || (id.guid() != null && reply.status() == 404 && answersForIds())) {
            return unknown;
        }
        List<String> texts = new ArrayList<>();
        collect(reply, "fetch schema " + id, new HashSet<>(), texts);
        String type = reply.body().path("schemaType").asText("AVRO");
        WriterSchema schema = type.equals("AVRO") ? parse(texts) : new WriterSchema.Unusable("is not an Avro schema");
        if (schema instanceof WriterSchema.Known known) {
            if (cache.size() >= MAX_CACHED) {
                cache.clear();
            }
            cache.put(id, known);
        }
        return schema;
    }

    /** Tells a registry that has no route for GUIDs from a wrong URL, which gives 404 for everything. */
    private boolean answersForIds() {
        Reply reply = call("/schemas/ids/" + Integer.MAX_VALUE, null);
        return reply.isOk() || reply.errorCode() == SCHEMA_NOT_FOUND;
    }

    /** Adds the texts of the schemas that the reply refers to, and then its own. */
    private void collect(Reply reply, String action, Set<String> visited, List<String> texts) {
        if (!reply.isOk() || !reply.body().path("schema").isTextual()) {
            throw failure(action, reply);
        }
        for (JsonNode reference : reply.body().path("references")) {
            String path = subjectPath(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt() + "?deleted=true";
            if (visited.size() < MAX_REFERENCES && visited.add(path)) {
                Reply referred = call(path, null);
                // One that is gone leaves a name undefined, which the parser reports.
                if (referred.errorCode() / 100 != 404) {
                    collect(referred, action, visited, texts);
                }
            }
        }
        texts.add(reply.body().path("schema").asText());
    }

    private static WriterSchema parse(List<String> texts) {
        try {
            // A registry may hold schemas with names that Avro no longer allows, such as a namespace with a hyphen.
            var parser = new Schema.Parser(NameValidator.NO_VALIDATION).setValidateDefaults(false);
            Schema schema = texts.stream().map(parser::parse).toList().getLast();
            return schema.getType() == Schema.Type.RECORD
                    ? new WriterSchema.Known(schema, SubmissionAvro.FORM.isLaidOutAs(schema))
                    : new WriterSchema.Unusable("is not a record");
        } catch (RuntimeException | StackOverflowError _) {
            return new WriterSchema.Unusable("is not valid Avro");
        }
    }

    private static String subjectPath(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, UTF_8).replace("+", "%20");
    }

    private Reply call(String path, byte @Nullable [] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + path))
                .header("Accept", MEDIA_TYPE + ", application/json");
        if (body != null) {
            request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofByteArray(body));
        }
        if (authorization != null) {
            request.header("Authorization", authorization);
        }
        // Unlike a request's own timeout, this one also covers the body.
        var pending = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = pending.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
            return new Reply(response.statusCode(), json(response.body()));
        } catch (ExecutionException | java.util.concurrent.TimeoutException | InterruptedException e) {
            pending.cancel(true);
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw new RegistryException("the Schema Registry at " + base + " does not answer ("
                    + Objects.requireNonNullElse(e.getCause(), e).getClass().getSimpleName() + ")", true);
        }
    }

    private static JsonNode json(byte[] body) {
        try {
            return Json.tree(body);
        } catch (IOException _) {
            return MissingNode.getInstance();
        }
    }

    private RegistryException failure(String action, Reply reply) {
        int status = reply.status();
        String said = reply.body().path("message").asText("").replaceAll("\\p{Cntrl}", " ");
        return new RegistryException("the Schema Registry at " + base + " would not " + action + ": HTTP " + status
                + (said.isEmpty() ? "" : ", " + said.substring(0, Math.min(200, said.length())))
                + (status == 401 || status == 403 ? "; check schema-registry.user and schema-registry.password" : ""),
                status == 408 || status == 429 || status >= 500);
    }

    @Override
    public void close() {
        http.shutdownNow();
    }
}
