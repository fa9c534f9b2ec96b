package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

/** Holds the manual's links, commands and Java to the product. */
class ManualTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
    private static final Pattern COMMAND = Pattern.compile("(?m)(?:\\./|bin/)sluice ([a-z][^|&#`\\n>]*)");
    private static final Pattern JAVA = Pattern.compile("(?s)```java\\n(.*?)```");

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

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-');
    }
}
