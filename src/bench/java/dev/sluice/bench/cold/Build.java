package dev.sluice.bench.cold;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A build of Sluice, started by its own launcher as a user would start it. */
record Build(Path launcher, String javaOptions) {
    static final Path LOG = Path.of("target", "cold-benchmark.log");

    /** The folder is a source tree or an unpacked archive. */
    static Build in(Path folder, String javaOptions) {
        for (Path launcher : List.of(folder.resolve("sluice"), folder.resolve("bin/sluice"))) {
            if (Files.isRegularFile(launcher)) {
                return new Build(launcher.toAbsolutePath().normalize(), javaOptions);
            }
        }
        throw new IllegalArgumentException(folder + " has neither sluice nor bin/sluice");
    }

    Process start(Redirect output, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).redirectOutput(output).redirectError(Redirect.appendTo(LOG.toFile()));
        builder.environment().merge("JAVA_OPTS", javaOptions, (given, ours) -> given + " " + ours);
        return builder.start();
    }

    /** Runs a command that must succeed, and returns the seconds that it took. */
    double run(Redirect output, String... arguments) throws IOException, InterruptedException {
        long start = System.nanoTime();
        if (start(output, arguments).waitFor() != 0) {
            throw new IllegalStateException(launcher + " " + String.join(" ", arguments) + " failed; see " + LOG);
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
