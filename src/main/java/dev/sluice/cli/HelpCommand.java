package dev.sluice.cli;

import dev.sluice.config.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "help", description = "Describe a command.")
final class HelpCommand {
    @Parameters(paramLabel = "COMMAND", arity = "0..1",
            description = "The command to describe. Without it, all are listed.")
    @Nullable
    String name;

    void print(CommandLine root) {
        CommandLine command = name == null ? root : root.getSubcommands().get(name);
        if (command == null) {
            throw new CommandLine.ParameterException(root, "there is no command '" + name + "'"
                    + Spelling.hint(String.valueOf(name), root.getSubcommands().keySet()));
        }
        command.usage(root.getOut(), root.getColorScheme());
    }
}
