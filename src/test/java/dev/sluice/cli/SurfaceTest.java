package dev.sluice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.Chains;
import dev.sluice.cli.option.Options;
import dev.sluice.config.Settings;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Scheme;
import dev.sluice.kafka.Topic;
import dev.sluice.testing.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.SchemaNormalization;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Pins all that programs may rely on, a line for each name. A released line stays for good. */
class SurfaceTest {
    private static final Path PINNED = Path.of("src/test/resources/surface.txt");
    private static final Path TODAY = Path.of("target/surface.txt");

    @Test
    void noNameIsLostOrAddedUnawares() throws IOException {
        List<String> today = Stream.of(PublicApi.lines(), flags(), routes(), names(), schemas())
                .flatMap(lines -> lines.sorted().distinct()).toList();
        Files.write(TODAY, today);
        List<String> pinned = Files.readAllLines(PINNED);

        assertThat(pinned).filteredOn(line -> !today.contains(line)).as("released, and so must stay").isEmpty();
        assertThat(today).filteredOn(line -> !pinned.contains(line))
                .as("new; to promise them, copy %s to %s", TODAY, PINNED).isEmpty();
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        assertThat(PublicApi.internalTypesShown()).isEmpty();
    }

    private static Stream<String> flags() {
        CommandLine root = new Cli().commandLine();
        return Stream.concat(Stream.of(root), root.getSubcommands().values().stream())
                .map(CommandLine::getCommandSpec)
                .flatMap(command -> Stream.concat(
                        command.options().stream().flatMap(option -> Arrays.stream(option.names())),
                        command.positionalParameters().stream().map(parameter -> parameter.paramLabel()))
                        .map(name -> "command " + command.qualifiedName() + " " + name));
    }

    private static Stream<String> routes() throws IOException {
        return new Contract().routes().stream().map(route -> "route " + route);
    }

    private static Stream<String> names() {
        Settings defaults = Settings.defaults(Options.ALL);
        return Stream.of(
                Arrays.stream(Reason.values()).map(reason -> "reason " + reason + " " + reason.category().label()),
                Arrays.stream(Scheme.values()).map(scheme -> "scheme " + scheme.label()),
                Arrays.stream(Topic.values()).map(topic -> "topic " + topic.in(defaults)),
                Chains.ALL.stream().map(chain -> "chain " + chain.name()),
                Options.ALL.stream().map(setting -> "setting " + setting.key()))
                .flatMap(lines -> lines);
    }

    /** A reader of single-object encoding knows its schema by the fingerprint, so even a new field would break it. */
    private static Stream<String> schemas() throws IOException {
        return Schemas.in(Path.of("schemas")).values().stream().map(schema -> "schema %s %016x"
                .formatted(schema.getFullName(), SchemaNormalization.parsingFingerprint64(schema)));
    }
}
