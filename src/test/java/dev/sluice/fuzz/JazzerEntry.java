package dev.sluice.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What Jazzer calls. */
public final class JazzerEntry {
    private static Target target;

    private JazzerEntry() {}

    /** Takes the target's name and the folder of its seeds, from which the stub learns whose signatures they hold. */
    public static void fuzzerInitialize(String[] args) throws IOException {
        target = Targets.named(args[0]);
        try (Stream<Path> seeds = Files.list(Path.of(args[1]))) {
            for (Path seed : seeds.sorted().toList()) {
                target.check().accept(Files.readAllBytes(seed));
            }
        }
        Stubs.CURVE.stopLearning();
    }

    public static void fuzzerTestOneInput(byte[] input) {
        target.check().accept(input);
    }
}
