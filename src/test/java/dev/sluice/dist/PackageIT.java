package dev.sluice.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.Records;
import dev.sluice.dist.Program.Result;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.Samples;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.Validators;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.record.CompressionType;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The release archive, unpacked read-only under a path with spaces, and started through two symbolic links. */
class PackageIT {
    private static final String VERSION = requireNonNull(System.getProperty("sluice.version"), "Maven sets it");
    private static final Pattern JAR_NAME = Pattern.compile("(.+?)-(\\d.*)\\.jar");

    @TempDir
    static Path machine;
    private static Path home;
    private static Path link;
    private static String asUnpacked;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() throws IOException {
        Path programs = Files.createDirectory(machine.resolve("my programs"));
        Program.outputOf(machine, "tar", "-xzf",
                Path.of("target/sluice-" + VERSION + ".tar.gz").toAbsolutePath().toString(), "-C", programs.toString());
        home = programs.resolve("sluice-" + VERSION);
        Program.outputOf(machine, "chmod", "-R", "a-w", home.toString());
        Path current = Files.createSymbolicLink(machine.resolve("current"), home);
        Path bin = Files.createDirectory(machine.resolve("bin"));
        link = Files.createSymbolicLink(bin.resolve("sluice"), bin.relativize(current.resolve("bin/sluice")));
        asUnpacked = listing();
    }

    /** Permissions alone would not show it, as they do not bind root. */
    @AfterAll
    static void nothingWasWrittenToTheInstall() {
        try {
            assertThat(listing()).isEqualTo(asUnpacked);
        } finally {
            Program.outputOf(machine, "chmod", "-R", "u+w", home.toString());
        }
    }

    private static String listing() {
        return Program.outputOf(machine, "ls", "-lRA", home.toString());
    }

    @Test
    void theVersionNamesTheReleaseAndTheVerifiers() {
        Result version = sluice(Map.of(), "--version");

        assertThat(version.err()).isEmpty();
        assertThat(version.exitCode()).isZero();
        assertThat(version.out()).startsWith("Sluice " + VERSION + "\n")
                .contains(Runtime.version().toString(), "only if they prove faster")
                .containsPattern("SLH-DSA +Bouncy Castle \\(\\d+-bit vectors once warm\\)")
                .containsPattern("secp256k1 +libsecp256k1");
    }

    @Test
    void theVersionFollowsTheCryptoSetting() {
        assertThat(sluice(Map.of("SLUICE_CRYPTO", "reference"), "--version").out())
                .containsPattern("secp256k1 +Bouncy Castle").doesNotContainIgnoringCase("vectors");
    }

    @Test
    void theVersionSaysWhenTheNativeLibraryCannotLoad() throws IOException {
        Path notAFolder = Files.createFile(folder.resolve("file"));

        assertThat(sluice(Map.of("JAVA_OPTS", "-Djava.io.tmpdir=" + notAFolder.resolve("tmp")), "--version").out())
                .containsPattern("secp256k1 +Bouncy Castle");
    }

    @Test
    void aRuntimeWithNoCompilerVerifiesTheExamples() throws IOException {
        Path jdk = Path.of(System.getProperty("java.home"));
        Path jre = Files.createDirectories(folder.resolve("a jre/bin")).getParent();
        Files.copy(jdk.resolve("release"), jre.resolve("release"));
        Path java = Files.writeString(jre.resolve("bin/java"),
                "#!/bin/sh\ntouch chosen\nexec '" + jdk.resolve("bin/java") + "' \"$@\"\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();

        Result verified = sluice(Map.of("JAVA_HOME", jre.toString()), "verify", "--json",
                home.resolve("examples/ckb.jsonl").toString());

        assertThat(folder.resolve("chosen")).exists();
        assertThat(verified.exitCode()).as(verified.err()).isEqualTo(1);
        assertThat(verified.out()).contains("\"verdict\":\"accepted\"", "SURPLUS_SIGNATURES");
    }

    @Test
    void theDemoRunsWithoutAWarning() {
        Result demo = sluice(SluiceProcess.light(Map.of()), "demo");

        assertThat(demo.exitCode()).as(demo.err()).isZero();
        assertThat(demo.out()).contains("100 transactions: 75 accepted, 25 rejected");
        assertThat(demo.err()).doesNotContain("WARN", "ERROR", "Exception");
    }

    @ParameterizedTest
    @CsvSource({"ver, verify", "verify --ex, --explain", "run --boot, --bootstrap-server", "broker --conf, --config",
            "broker --boot, ''"})
    void bashCompletesCommandsAndTheirOwnFlags(String typed, String offered) {
        String script = """
                source "$0"
                compopt() { :; } # The real one works only under a prompt.
                COMP_LINE="sluice $1"
                read -ra COMP_WORDS <<<"$COMP_LINE"
                COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                "$(complete -p sluice | sed 's/.*-F \\([^ ]*\\).*/\\1/')"
                echo "${COMPREPLY[@]}"
                """;

        assertThat(Program.outputOf(folder, "bash", "-c", script, home.resolve("completion/sluice").toString(), typed))
                .isEqualTo(offered + "\n");
    }

    @Test
    void itUnpacksToLessThan90Megabytes() throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isLessThan(90_000_000);
        }
    }

    @Test
    void theJavadocCoversThePublicPackagesAndNoOthers() throws IOException {
        assertThat(Files.readAllLines(home.resolve("docs/api/element-list"))).containsExactly("dev.sluice",
                "dev.sluice.avro", "dev.sluice.core", "dev.sluice.embed", "dev.sluice.generic");
        assertThat(home.resolve("docs/api/dev/sluice/Sluice.html")).content().contains("validator");
        assertThat(Path.of("target/sluice-javadoc.jar")).isNotEmptyFile();
    }

    /** Most tests have more libraries on their class path than the archive has, so these paths are run here. */
    @Test
    void theServiceTakesEveryCompressionCodecAndServesItsMetricsAndHistory() throws Exception {
        // At this level Kafka Streams also starts the thread that records RocksDB's metrics.
        Map<String, String> settings = Map.of("SLUICE_KAFKA_METRICS_RECORDING_LEVEL", "DEBUG",
                "SLUICE_TOPICS_SETTINGS", "raw.compression.type=producer", "SLUICE_TOPICS_PARTITIONS", "1");
        try (var service = new SluiceProcess(link, folder, SluiceProcess.light(settings), "run", "--verbose",
                "--kafka-port", "0", "--http-port", "0")) {
            String cluster = service.awaitErr("(?m)^ *Kafka +(127\\S+)");
            String url = service.awaitErr("(?m)^ *Dashboard +(\\S+)");
            for (CompressionType codec : CompressionType.values()) {
                try (var producer = new KafkaProducer<>(
                        Map.of("bootstrap.servers", cluster, "compression.type", codec.name),
                        new ByteArraySerializer(), new ByteArraySerializer())) {
                    producer.send(new ProducerRecord<>("sluice.raw",
                            Records.write(Samples.good("bitcoin").get(codec.id)))).get();
                }
            }

            Eventually.holds(() -> assertThat(get(url + "/v1/transactions?verdict=accepted"))
                    .contains(Samples.good("bitcoin").stream().limit(CompressionType.values().length)
                            .map(sent -> Validators.verdict(sent).txId()).toList()));
            assertThat(get(url + "/metrics")).contains("sluice_verdicts_total{", "sluice_latency_seconds_bucket{");
            assertThat(service.terminate()).isZero();
            assertThat(service.err()).doesNotContain("NoClassDefFoundError", "ClassNotFoundException");
        }
    }

    private static String get(String url) {
        try (var body = URI.create(url).toURL().openStream()) {
            return new String(body.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void itHoldsEveryLibraryThatTheJarNames() throws IOException {
        try (var jar = new JarFile(home.resolve("sluice.jar").toFile())) {
            assertThat(libraries()).map(name -> "lib/" + name).containsExactlyInAnyOrder(
                    jar.getManifest().getMainAttributes().getValue("Class-Path").split(" ", -1));
        }
    }

    @Test
    void everyLibraryIsListedAndHasItsLicenceText() throws IOException {
        Path licences = home.resolve("licenses");
        String list = Files.readString(licences.resolve("LIBRARIES.txt"));
        List<String> noticed = List
                .of(Files.readString(licences.resolve("NOTICES.txt")).split("[\\s,.()]*\\s|[()]", -1));

        assertThat(libraries()).isNotEmpty().allSatisfy(jar -> {
            var name = JAR_NAME.matcher(jar);
            assertThat(name.matches()).isTrue();
            assertThat(list).contains(":" + name.group(1) + ":" + name.group(2) + " ");
            if (!Files.exists(licences.resolve(jar.replace(".jar", "-jar")))) {
                assertThat(noticed).as("%s carries no licence, so NOTICES.txt must name it", jar)
                        .containsAnyOf(name.group(1), name.group(1).replaceFirst("-.*", "-*"));
            }
        });
        assertThat(list).contains("(MIT) uplot");
        assertThat(licences).isDirectoryRecursivelyContaining("glob:**/uplot-*/LICENSE")
                .isDirectoryRecursivelyContaining("glob:**/kafka-clients-*/NOTICE");
        assertThat(noticed).contains("libsecp256k1");
    }

    @Test
    void everyNoticeThatALibraryCarriesIsCopiedInFull() throws IOException {
        List<String> copied = new ArrayList<>();
        for (String library : libraries()) {
            try (var jar = new JarFile(home.resolve("lib").resolve(library).toFile())) {
                for (JarEntry entry : Collections.list(jar.entries())) {
                    String name = Path.of(entry.getName()).getFileName().toString();
                    if (name.matches("(?i)notice(\\.(txt|md))?")) {
                        assertThat(home.resolve("licenses").resolve(library.replace(".jar", "-jar")).resolve(name))
                                .hasBinaryContent(jar.getInputStream(entry).readAllBytes());
                        copied.add(library);
                    }
                }
            }
        }

        assertThat(copied).hasSizeGreaterThan(30);
        assertThat(home.resolve("licenses/jetty/NOTICE.txt")).content().contains("Eclipse Jetty");
        assertThat(home.resolve("licenses/jakarta.servlet-api/NOTICE.md")).content().contains("Servlet");
    }

    @Test
    void theManualsLinksLeadSomewhereUnlessToTheSources() throws IOException {
        Pattern relativeLink = Pattern.compile("]\\(([^):#]+)[)#]");
        try (Stream<Path> files = Files.walk(home)) {
            assertThat(
                    files.filter(file -> file.toString().endsWith(".md") && !file.startsWith(home.resolve("licenses"))))
                    .contains(home.resolve("README.md"), home.resolve("docs/install.md"))
                    .allSatisfy(page -> assertThat(relativeLink.matcher(Files.readString(page)).results())
                            .map(match -> page.resolveSibling(match.group(1)).normalize())
                            .filteredOn(target -> !target.startsWith(home.resolve("src")))
                            .filteredOn(target -> !target.startsWith(home.resolve("tools")))
                            .allMatch(Files::exists));
        }
    }

    private static List<String> libraries() throws IOException {
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            return jars.map(jar -> jar.getFileName().toString()).toList();
        }
    }

    private Result sluice(Map<String, String> environment, String... arguments) {
        return Program.run(folder, environment,
                Stream.concat(Stream.of(link.toString()), Stream.of(arguments)).toList());
    }
}
