package dev.sluice.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.core.Submission;
import dev.sluice.dist.Program.Result;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.Samples;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.StandInNode;
import dev.sluice.testing.StandInNode.Response;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.AppInfoParser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** The Dockerfile and the Compose file, checked and run as far as that goes without a Docker engine. */
class DockerIT {
    private static final Path DOCKER = Path.of("docker");
    private static final String TOKEN = "a-token";
    private static final String REQUIRED_VARIABLE = "\\$\\{\\w+:\\?.+}";

    @TempDir
    static Path root;
    private static JsonNode compose;
    private static JsonNode services;
    private static JsonNode nodeServices;
    private static Image image;

    @TempDir
    Path folder;

    @BeforeAll
    static void read() throws IOException {
        compose = yaml("compose.yml");
        services = compose.get("services");
        nodeServices = yaml("compose.node.yml").get("services");
        JsonNode build = services.at("/sluice-1/build");
        image = new Image(DOCKER.resolve(build.get("context").asText()).resolve(build.get("dockerfile").asText()),
                root);
    }

    @Test
    void theImageIsNotRootsAndItsBuildContextHasItsFiles() throws IOException {
        List<String> admitted = Files.readAllLines(Path.of(".dockerignore")).stream()
                .filter(line -> line.startsWith("!")).map(line -> "glob:" + line.substring(1)).toList();

        assertThat(image.user).matches("[1-9]\\d*");
        assertThat(image.sources).isNotEmpty().allMatch(source -> admitted.stream()
                .anyMatch(glob -> FileSystems.getDefault().getPathMatcher(glob).matches(source)));
    }

    @Test
    void theStackPublishesOnLoopbackAndHasNoSecretOfItsOwn() {
        assertThat(services.findValues("ports")).flatMap(DockerIT::texts).isNotEmpty()
                .allMatch(port -> port.startsWith("127.0.0.1:")).doesNotHaveDuplicates();
        assertThat(services.findValuesAsText("SLUICE_HTTP_TOKEN")).hasSize(2)
                .allMatch(token -> token.matches(REQUIRED_VARIABLE));
        assertThat(services.at("/grafana/environment/GF_SECURITY_ADMIN_PASSWORD").asText()).matches(REQUIRED_VARIABLE);
        assertThat(image.environment).doesNotContainKeys("SLUICE_HTTP_TOKEN", "SLUICE_HTTP_OPEN");
    }

    @Test
    void theStacksBrokerIsOfTheVersionThatTheTestsRun() {
        assertThat(services.at("/kafka/image").asText()).isEqualTo("apache/kafka:" + AppInfoParser.getVersion());
    }

    @Test
    void prometheusAndGrafanaFindWhatTheirFilesName() throws IOException {
        JsonNode prometheus = yaml("prometheus.yml");
        String secret = services.at("/prometheus/secrets/0").asText();
        String port = image.environment.get("SLUICE_HTTP_PORT");

        assertThat(texts(prometheus.findValue("targets"))).containsExactly("sluice-1:" + port, "sluice-2:" + port);
        assertThat(prometheus.findValue("credentials_file").asText()).isEqualTo("/run/secrets/" + secret);
        assertThat(services.findValue("SLUICE_HTTP_TOKEN").asText())
                .startsWith("${" + compose.at("/secrets/" + secret + "/environment").asText() + ":");
        assertThat(mounted("prometheus", "/etc/prometheus/prometheus.yml")).isRegularFile();
        assertThat(mounted("prometheus", "/etc/prometheus/" + prometheus.at("/rule_files/0").asText())).isRegularFile();
        assertThat(mounted("grafana", "/etc/grafana/provisioning/datasources")).isNotEmptyDirectory();
        assertThat(mounted("grafana", "/etc/grafana/provisioning/dashboards")).isNotEmptyDirectory();
        assertThat(mounted("grafana", yaml("grafana/provisioning/dashboards/sluice.yml").findValue("path").asText()))
                .isDirectoryContaining("glob:**.json");
    }

    @Test
    void theHealthCheckFailsWithNoServerAndWithOneThatIsNotReady() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(exchange.getRequestURI().getPath().equals("/ready") ? 503 : 200, -1);
            exchange.close();
        });
        Map<String, String> environment = Map.of("SLUICE_HTTP_PORT", String.valueOf(server.getAddress().getPort()));
        server.start();
        try {
            assertThat(health(environment)).isEqualTo(1);
        } finally {
            server.stop(0);
        }
        assertThat(health(environment)).isEqualTo(1);
    }

    @Test
    void bothInstancesBecomeHealthyShareTheirMemoryAndStopCleanly() throws Exception {
        try (var broker = new StackBroker(variables(services.get("kafka")), folder.resolve("kafka"))) {
            Map<String, String> one = environment("sluice-1", broker);
            Map<String, String> two = environment("sluice-2", broker);
            try (var first = new Program(folder, one, image.command);
                    var second = new Program(folder, two, image.command);
                    var client = HttpClient.newHttpClient()) {
                Eventually.holds(() -> assertThat(health(one)).as(first.err()).isZero());
                Eventually.holds(() -> assertThat(health(two)).as(second.err()).isZero());

                assertThat(submit(client, one, "another").statusCode()).isEqualTo(401);
                assertThat(submit(client, one, TOKEN).body()).contains("\"verdict\":\"accepted\"");
                assertThat(submit(client, two, TOKEN).body()).contains("\"reason\":\"DUPLICATE\"");
                Result tail = Program.run(folder, image.environment, List.of("sluice", "tail", "accepted", "-n", "1",
                        "--bootstrap-server", broker.onLoopback(publishedBrokerAddress())));
                assertThat(tail.out()).as(tail.err()).contains("quantum-3of5");

                assertThat(List.of(first.stop(), second.stop())).allSatisfy(stopped -> {
                    assertThat(stopped.exitCode()).as(stopped.err()).isZero();
                    assertThat(stopped.err()).doesNotContain("ignoring", "ERROR", "Exception");
                });
            }
        }
    }

    @Test
    void withTheNodeFileAnInstanceForwardsAndIngestCopiesTheMempool() throws Exception {
        Submission payment = Samples.good("bitcoin").getFirst();
        try (var broker = new StackBroker(variables(services.get("kafka")), folder.resolve("kafka"));
                StandInNode node = StandInNode.jsonRpc((method, _) -> switch (method) {
                    case "getrawmempool" -> Response.result("[\"" + Validators.verdict(payment).txId() + "\"]");
                    case "getrawtransaction" -> Response.result("\"" + payment.tx().toHex() + "\"");
                    default -> Response.NO_SUCH_METHOD;
                })) {
            Map<String, String> one = environment("sluice-1", broker);
            one.putAll(nodeVariables("sluice-1", broker, node));
            Map<String, String> copier = new HashMap<>(SluiceProcess.light(image.environment));
            copier.putAll(nodeVariables("ingest", broker, node));
            assertThat(copier.get("SLUICE_METRICS_PORT")).isEqualTo(copier.get("SLUICE_HTTP_PORT"));
            String port = String.valueOf(StackBroker.freePort());
            copier.putAll(
                    Map.of("SLUICE_HTTP_HOST", "127.0.0.1", "SLUICE_HTTP_PORT", port, "SLUICE_METRICS_PORT", port));

            try (var instance = new Program(folder, one, nodeCommand("sluice-1"))) {
                Eventually.holds(() -> assertThat(health(one)).as(instance.err()).isZero());
                try (var ingest = new Program(folder, copier, nodeCommand("ingest"))) {
                    Eventually.holds(() -> assertThat(health(copier)).as(ingest.err()).isZero());

                    Eventually.holds(
                            () -> assertThat(metrics(copier)).contains("sluice_ingested_total{chain=\"bitcoin\"} 1.0"));
                    Eventually.holds(
                            () -> assertThat(metrics(one)).contains("sluice_forward_active{chain=\"bitcoin\"} 1.0"));
                }
            }
        }
        assertThat(nodeServices.get("sluice-2")).isEqualTo(nodeServices.get("sluice-1"));
        assertThat(nodeServices.findValues("ports")).isEmpty();
    }

    /** The service's variables in the node's file, with their defaults. */
    private static Map<String, String> nodeVariables(String service, StackBroker broker, StandInNode node) {
        Map<String, String> variables = new HashMap<>(variables(nodeServices.get(service)));
        variables.replaceAll((name, value) -> name.equals("SLUICE_BITCOIN_NODE")
                ? node.url()
                : broker.onLoopback(value.replaceAll(REQUIRED_VARIABLE, TOKEN).replaceAll("\\$\\{\\w+:-(.*)}", "$1")));
        return variables;
    }

    /** Compose's command replaces the image's CMD, and follows its entry point. */
    private static List<String> nodeCommand(String service) {
        return Stream.concat(image.command.stream().limit(1), texts(nodeServices.get(service).get("command")).stream())
                .toList();
    }

    private static String metrics(Map<String, String> service) {
        try {
            var request = URI.create("http://127.0.0.1:" + service.get("SLUICE_HTTP_PORT") + "/metrics").toURL()
                    .openConnection();
            request.setRequestProperty("Authorization", "Bearer " + TOKEN);
            try (var body = request.getInputStream()) {
                return new String(body.readAllBytes(), UTF_8);
            }
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** The service's variables over the image's. Its addresses and volume are moved, and it runs light. */
    private Map<String, String> environment(String service, StackBroker broker) {
        Map<String, String> environment = new HashMap<>(image.environment);
        variables(services.get(service)).forEach(
                (name, value) -> environment.put(name, broker.onLoopback(value.replaceAll(REQUIRED_VARIABLE, TOKEN))));
        String[] volume = services.at("/" + service + "/volumes/0").asText().split(":", 2);
        assertThat(environment).containsEntry("SLUICE_DATA_DIR", root + volume[1])
                .containsEntry("SLUICE_HTTP_HOST", "0.0.0.0");
        environment.put("SLUICE_DATA_DIR", folder.resolve(volume[0]).toString());
        environment.put("SLUICE_HTTP_HOST", "127.0.0.1");
        environment.put("SLUICE_HTTP_PORT", String.valueOf(StackBroker.freePort()));
        environment.merge("JAVA_OPTS", " -XX:MaxRAM=" + services.at("/" + service + "/mem_limit").asText(),
                String::concat);
        return SluiceProcess.light(environment);
    }

    private static String publishedBrokerAddress() {
        return "127.0.0.1:" + services.at("/kafka/ports/0").asText().replaceFirst(".*:", "");
    }

    private int health(Map<String, String> environment) {
        return Program.run(folder, environment, image.healthCheck).exitCode();
    }

    private static HttpResponse<String> submit(HttpClient client, Map<String, String> instance, String token)
            throws IOException, InterruptedException {
        return client.send(HttpRequest
                .newBuilder(URI.create("http://127.0.0.1:" + instance.get("SLUICE_HTTP_PORT") + "/v1/transactions"))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Authorization", "Bearer " + token).header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Files.readAllLines(Path.of("examples/ckb.jsonl")).getFirst()))
                .build(), HttpResponse.BodyHandlers.ofString());
    }

    private static Map<String, String> variables(JsonNode service) {
        return service.get("environment").propertyStream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().asText()));
    }

    /** The project's file or folder that the service has at the path. */
    private static Path mounted(String service, String path) {
        return texts(services.get(service).get("volumes")).stream().map(volume -> volume.split(":", -1))
                .filter(parts -> parts[1].equals(path)).map(parts -> DOCKER.resolve(parts[0])).findFirst()
                .orElseThrow(() -> new AssertionError(service + " has nothing at " + path));
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    /** Jackson's own reader of YAML does not follow merge keys. */
    private static JsonNode yaml(String file) throws IOException {
        return new ObjectMapper().valueToTree(new Yaml().load(Files.readString(DOCKER.resolve(file))));
    }
}
