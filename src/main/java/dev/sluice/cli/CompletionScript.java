package dev.sluice.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** A step of the build: writes the completion for bash and zsh, from the commands and flags as they are parsed. */
final class CompletionScript {
    private CompletionScript() {}

    static void main(String[] args) throws IOException {
        Path file = Path.of(args[0]).toAbsolutePath();
        Files.createDirectories(file.getParent());
        Files.writeString(file, AutoComplete.bash("sluice", new Cli().commandLine()));
    }
}
