package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.service.Lifetime;
import dev.sluice.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Map;

/** A command run to its end in this JVM. */
public record Run(int exitCode, String out, String err) {
    public static Run of(String... arguments) {
        return run(Map.of(), "", arguments);
    }

    public static Run withInput(String input, String... arguments) {
        return run(Map.of(), input, arguments);
    }

    public static Run in(Map<String, String> environment, String... arguments) {
        return run(environment, "", arguments);
    }

    private static Run run(Map<String, String> environment, String input, String... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, environment, false);
        int exitCode = Cli.run(arguments, terminal, new Lifetime());
        return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }
}
