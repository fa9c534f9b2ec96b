package dev.sluice.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.kafka.DataDir;
import dev.sluice.kafka.EmbeddedBroker;
import dev.sluice.testing.SluiceProcess;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A broker with SASL_SSL, whose users have no more than the ACLs that docs/clusters.md lists. */
class SecuredClusterIT {
    /** Every password starts with this. */
    private static final String SECRET = "hunter2";
    private static final String STORE_PASSWORD = SECRET + "-store";
    private static final String EXAMPLES = Path.of("examples", "ckb.jsonl").toAbsolutePath().toString();

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Path store;

    @BeforeAll
    static void startBroker() throws Exception {
        store = folder.resolve("broker.p12");
        Process keytool = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:127.0.0.1", "-keystore",
                store.toString(), "-storepass", STORE_PASSWORD).redirectErrorStream(true).start();
        String said = keytool.inputReader().lines().collect(Collectors.joining("\n"));
        assertThat(keytool.waitFor()).as(said).isZero();

        Map<String, String> config = new HashMap<>(Map.of(
                "listener.security.protocol.map", "CONTROLLER:PLAINTEXT,PLAINTEXT:SASL_SSL",
                "inter.broker.listener.name", "PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "ssl.keystore.location", store.toString(),
                "ssl.keystore.password", STORE_PASSWORD,
                "ssl.truststore.location", store.toString(),
                "ssl.truststore.password", STORE_PASSWORD,
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users", "User:admin;User:ANONYMOUS"));
        config.put("listener.name.plaintext.plain.sasl.jaas.config", login("admin").replace(";",
                Stream.of("admin", "service", "relay", "reader").map(user -> " user_" + user + "=\"" + SECRET + "\"")
                        .collect(Collectors.joining("", "", ";"))));
        broker = EmbeddedBroker.start(DataDir.open(folder.resolve("broker")), 0, config);

        List<AclBinding> acls = new ArrayList<>();
        acls.addAll(allow("service", ResourceType.TOPIC, "sluice", AclOperation.CREATE, AclOperation.READ,
                AclOperation.WRITE, AclOperation.DELETE, AclOperation.DESCRIBE_CONFIGS));
        acls.addAll(allow("service", ResourceType.GROUP, "sluice", AclOperation.READ));
        acls.addAll(allow("service", ResourceType.TRANSACTIONAL_ID, "sluice", AclOperation.WRITE));
        acls.addAll(allow("relay", ResourceType.TOPIC, "sluice.raw", AclOperation.WRITE));
        acls.addAll(allow("reader", ResourceType.TOPIC, "sluice.accepted", AclOperation.READ));
        Map<String, Object> asAdmin = new HashMap<>(settings("admin"));
        asAdmin.put("bootstrap.servers", broker.address());
        try (Admin admin = Admin.create(asAdmin)) {
            admin.createAcls(acls).all().get();
        }
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void runSubmitAndTailWorkAndTheirFullLogsHoldNoSecret() throws Exception {
        List<String> lines = new ArrayList<>();
        settings("service").forEach((key, value) -> Stream.of("admin.", "producer.", "consumer.")
                .forEach(client -> lines.add("kafka." + client + key + "=" + value)));
        Path file = Files.write(folder.resolve("service.properties"), lines);
        try (var service = new SluiceProcess(folder, SluiceProcess.light(variables(Map.of())), "run", "--verbose",
                "--config",
                file.toString())) {
            service.awaitErr("is ready");
            try (var submit = new SluiceProcess(folder, variables(settings("relay")), "submit", "--verbose", EXAMPLES);
                    var tail = new SluiceProcess(folder, variables(settings("reader")), "tail", "accepted", "-n", "1",
                            "--json", "--verbose")) {
                assertThat(submit.awaitExit()).as(submit.err()).isZero();
                assertThat(tail.awaitExit()).as(tail.err()).isZero();
                assertThat(tail.out()).contains("\"verdict\":\"accepted\"");
                assertThat(service.terminate()).isZero();
                for (SluiceProcess process : List.of(service, submit, tail)) {
                    assertThat(process.err() + process.out()).contains("sasl.jaas.config = [hidden]")
                            .doesNotContain(SECRET, "AuthorizationException");
                }
            }
        }
        Map<String, String> wrongProducer = settings("relay");
        wrongProducer.put("producer.sasl.jaas.config", login("nobody"));
        assertRefused(wrongProducer, "check kafka.sasl.*", "submit", EXAMPLES);
        assertRefused(settings("relay"), "ACLs", "tail", "accepted");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sasl.jaas.config          | WRONG_LOGIN   | Invalid username or password; check kafka.sasl.*
            consumer.sasl.jaas.config | WRONG_LOGIN   | Invalid username or password; check kafka.sasl.*
            ssl.truststore.location   |               | the TLS handshake failed
            ssl.truststore.password   | hunter2-wrong | password of the store
            """)
    void aWrongSettingGetsOneClearLine(String key, String value, String words) {
        Map<String, String> settings = settings("reader");
        if (value == null) {
            settings.keySet().removeIf(name -> name.startsWith("ssl.truststore."));
        } else {
            settings.put(key, value.replace("WRONG_LOGIN", login("reader").replace(SECRET, SECRET + "-wrong")));
        }

        assertRefused(settings, words, "tail", "accepted");
    }

    private static void assertRefused(Map<String, String> settings, String words, String command, String argument) {
        Run run = Run.in(variables(settings), command, argument);
        Run verbose = Run.in(variables(settings), command, argument, "--verbose");

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(words);
        assertThat(run.err() + run.out() + verbose.err() + verbose.out()).doesNotContain(SECRET);
    }

    private static String login(String user) {
        return "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"" + user + "\" password=\""
                + SECRET + "\";";
    }

    private static Map<String, String> settings(String user) {
        return new HashMap<>(Map.of("security.protocol", "SASL_SSL", "sasl.mechanism", "PLAIN",
                "sasl.jaas.config", login(user),
                "ssl.truststore.location", store.toString(), "ssl.truststore.password", STORE_PASSWORD));
    }

    private static Map<String, String> variables(Map<String, String> kafka) {
        Map<String, String> variables = new HashMap<>(
                Map.of("SLUICE_BOOTSTRAP_SERVER", broker.address(), "SLUICE_CONNECT_TIMEOUT", "1m"));
        kafka.forEach((key, value) -> variables.put("SLUICE_KAFKA_" + key.toUpperCase(Locale.ROOT).replace('.', '_'),
                value));
        return variables;
    }

    private static List<AclBinding> allow(String user, ResourceType type, String prefix, AclOperation... operations) {
        return Stream.of(operations).map(operation -> new AclBinding(
                new ResourcePattern(type, prefix, PatternType.PREFIXED),
                new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW))).toList();
    }
}
