package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Checks the manual's links, commands, Java and runbook against the product. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
    private static final Pattern COMMAND = Pattern.compile("(?m)(?:\\./|bin/)sluice ([a-z][^|&#`\\n>]*)");
    private static final Pattern JAVA = Pattern.compile("(?s)```java\\n(.*?)```");
    private static final Path RUNBOOK = Path.of("docs/runbook.md");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
            return Stream
                    .concat(Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md"), Path.of("topology/README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
        for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream().filter(line -> line.startsWith("#"))
                        .map(ManualTest::anchor))
                        .contains(link.group(2));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandHasOnlyFlagsThatExist(Path page) throws IOException {
        for (var command : COMMAND.matcher(Files.readString(page)).results().toList()) {
            List<String> words = List.of(command.group(1).strip().split("\\s+", -1));
            CommandLine subcommand = new Cli().commandLine().getSubcommands().get(words.getFirst());

            assertThat(subcommand).as(command.group()).isNotNull();
            assertThat(words).filteredOn(word -> word.matches("--?[a-z].*"))
                    .isSubsetOf(subcommand.getCommandSpec().optionsMap().keySet());
        }
    }

    @ParameterizedTest
    @CsvSource({"docs/library.md, wallet/Wallet streams/RejectionCounts", "docs/feeding.md, relay/Relay"})
    void theJavaIsThatOfTheCompiledExamples(Path page, String examples) throws IOException {
        var compiled = new StringBuilder();
        for (String example : examples.split(" ", -1)) {
            compiled.append(Files
                    .readString(Path.of("examples", example.replace("/", "/src/main/java/com/example/") + ".java")));
        }

        assertThat(JAVA.matcher(Files.readString(page)).results()).isNotEmpty()
                .allSatisfy(block -> assertThat(compiled).containsIgnoringWhitespaces(block.group(1)));
    }

    @Test
    void theRunbookHasAnEntryForEachAlert() throws IOException {
        List<String> alerts = groups("- alert: (\\w+)", Files.readString(Path.of("docker/alerts.yml")));

        assertThat(alerts).isNotEmpty().isSubsetOf(groups("(?m)^### (\\w+)$", Files.readString(RUNBOOK)));
    }

    @Test
    void theLogLinesThatTheRunbookQuotesAreInTheCode() throws IOException {
        var code = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                code.append(Files.readString(file));
            }
        }

        assertThat(groups("Find \"([^\"]+)\"", Files.readString(RUNBOOK))).isNotEmpty()
                .allMatch(quote -> code.indexOf(quote) >= 0);
    }

    @Test
    void theIndexLinksToEveryPage() throws IOException {
        Path index = Path.of("docs/README.md");
        List<Path> linked = LINK.matcher(Files.readString(index)).results()
                .map(link -> index.resolveSibling(link.group(1)).normalize()).toList();

        assertThat(pages()).filteredOn(page -> !linked.contains(page)).containsOnly(index, Path.of("README.md"));
    }

    private static List<String> groups(String regex, String text) {
        return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-');
    }
}
