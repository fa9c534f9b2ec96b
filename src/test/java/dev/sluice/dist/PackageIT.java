package dev.sluice.dist;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.dist.Program.Result;
import dev.sluice.testing.SluiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
