package dev.sluice.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.crypto.Rounds;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One JVM that times several contenders with {@link Rounds}. It runs when the first of its figures is needed. */
final class KernelRun {
    private final Class<?> main;
    private final List<String> arguments;
    private final Map<String, Double> micros = new HashMap<>();

    KernelRun(Class<?> main, List<String> arguments) {
        this.main = main;
        this.arguments = arguments;
    }

    Measure of(String contender) {
        return (jvmOptions, quick) -> {
            if (micros.isEmpty()) {
                run(jvmOptions, quick);
            }
            return Objects.requireNonNull(micros.get(contender), contender);
        };
    }

    private void run(List<String> jvmOptions, boolean quick) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(arguments);
        if (quick) {
            command.add(Rounds.QUICK);
        }
        try {
            Process jvm = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
            try (BufferedReader output = jvm.inputReader(UTF_8)) {
                output.lines().map(line -> line.split("\t"))
                        .forEach(cells -> micros.put(cells[0], Double.valueOf(cells[1])));
            }
            if (jvm.waitFor() != 0) {
                throw new IllegalStateException(main.getSimpleName() + " failed");
            }
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(main.getSimpleName() + " did not run", e);
        }
    }
}
