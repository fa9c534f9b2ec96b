package dev.sluice.cli;

import dev.sluice.service.ExitCode;
import dev.sluice.service.Lifetime;
import dev.sluice.terminal.ClosedPipe;
import dev.sluice.terminal.Terminal;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Map;

/** Sets the process up, and runs one command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        configureLogs(List.of(args).contains(Cli.VERBOSE));
        var lifetime = new Lifetime();
        var terminal = new Terminal(new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err), System.getenv(), isInteractive());
        terminal.watchPipe(ClosedPipe::isStandardOutput);
        Runtime.getRuntime().addShutdownHook(new Thread(
                () -> lifetime.stopAndAwaitExitCode().ifPresent(Runtime.getRuntime()::halt), "sluice-stop"));
        int exitCode = ExitCode.COULD_NOT_RUN;
        try {
            exitCode = Cli.run(args, terminal, lifetime);
        } finally {
            lifetime.finish(exitCode);
        }
        System.exit(exitCode);
    }

    @SuppressWarnings("SystemConsoleNull") // Since JDK 25 there is again no console without a terminal.
    private static boolean isInteractive() {
        var console = System.console();
        return console != null && console.isTerminal();
    }

    /** Must run before the first logger is made. A property that the user set wins. */
    private static void configureLogs(boolean verbose) {
        Map.of("defaultLogLevel", verbose ? "info" : "off",
                "log.dev.sluice", verbose ? "debug" : "info",
                // The embedded broker's last words, if it ends the process.
                "log.org.apache.kafka.server.fault", verbose ? "info" : "error",
                "log.kafka", verbose ? "info" : "error",
                "showDateTime", "true",
                "dateTimeFormat", "HH:mm:ss",
                "showThreadName", String.valueOf(verbose),
                "showLogName", String.valueOf(verbose))
                .forEach((key, value) -> System.getProperties().putIfAbsent("org.slf4j.simpleLogger." + key, value));
        // The broker looks for Log4j in order to offer log levels over JMX, and complains when it finds only the API.
        System.getProperties().putIfAbsent("log4j2.loggerContextFactory",
                "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
    }
}
