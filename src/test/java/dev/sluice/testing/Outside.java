package dev.sluice.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;

/** Data and tools from outside the repository. A test that lacks them skips, unless CI has made them mandatory. */
public final class Outside {
    private static final Path SHARED = Path.of("..", "shared");

    private Outside() {}

    /** A file or folder under {@code ../shared}. */
    public static Path shared(String name) {
        Path path = SHARED.resolve(name);
        // A hosted CI runner can install every tool, but has no copy of this folder.
        assumeTrue(!Boolean.getBoolean("sluice.test.without-shared"), "this run is without " + SHARED);
        require(Files.exists(path), path + " is missing");
        return path;
    }

    /** The lines of a text file, gzipped or not, without the blank ones. */
    public static List<String> lines(Path file) {
        try (InputStream stored = Files.newInputStream(file);
                InputStream text = file.toString().endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
            return new BufferedReader(new InputStreamReader(text, StandardCharsets.UTF_8)).lines()
                    .filter(line -> !line.isBlank())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Where the PATH has it. */
    public static Path requireCommand(String name) {
        Optional<Path> found = findCommand(name);
        require(found.isPresent(), name + " is not installed");
        return found.orElseThrow();
    }

    public static Optional<Path> findCommand(String name) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst();
    }

    public static void require(boolean present, String whatIsMissing) {
        if (Boolean.getBoolean("sluice.test.mandatory")) {
            assertTrue(present, whatIsMissing);
        }
        assumeTrue(present, whatIsMissing);
    }
}
