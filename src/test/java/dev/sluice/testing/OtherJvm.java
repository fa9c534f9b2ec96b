package dev.sluice.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a class of the tests in a JVM with options of its own. */
public final class OtherJvm {
    public static final String MODULE = "--add-modules=jdk.incubator.vector";
    /** Compiles in the foreground, so that what is compiled depends on counts and not on time. */
    public static final String FOREGROUND = "-Xbatch";

    private OtherJvm() {}

    /** All that it printed, once it has ended well. */
    public static String run(Path folder, Class<?> main, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(options));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        Path output = folder.resolve("output");
        Process child = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile()).start();
        try {
            assertThat(child.waitFor(3, TimeUnit.MINUTES)).as("the JVM ends").isTrue();
            assertThat(child.exitValue()).as(Files.readString(output)).isZero();
            return Files.readString(output);
        } finally {
            child.destroyForcibly();
        }
    }
}
