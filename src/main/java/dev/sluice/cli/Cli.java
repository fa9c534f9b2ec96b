package dev.sluice.cli;

import dev.sluice.cli.command.ArchiveCommand;
import dev.sluice.cli.command.BrokerCommand;
import dev.sluice.cli.command.ConfigCommand;
import dev.sluice.cli.command.DashboardCommand;
import dev.sluice.cli.command.DemoCommand;
import dev.sluice.cli.command.FindCommand;
import dev.sluice.cli.command.ForwardCommand;
import dev.sluice.cli.command.GenerateCommand;
import dev.sluice.cli.command.IngestCommand;
import dev.sluice.cli.command.RepairCommand;
import dev.sluice.cli.command.ReplayCommand;
import dev.sluice.cli.command.RunCommand;
import dev.sluice.cli.command.StatusCommand;
import dev.sluice.cli.command.Subcommand;
import dev.sluice.cli.command.SubmitCommand;
import dev.sluice.cli.command.TailCommand;
import dev.sluice.cli.command.VerifyCommand;
import dev.sluice.cli.option.Options;
import dev.sluice.config.SettingException;
import dev.sluice.kafka.PipelineException;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.service.Lifetime;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.VersionText;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The commands, and how their failures become one line and an exit code. */
@Command(name = "sluice", synopsisSubcommandLabel = "COMMAND",
        description = "Validates blockchain transactions, and their signatures, before they reach a node's mempool.",
        footer = "%nStart with 'sluice demo'. 'sluice help COMMAND' describes a command.")
public final class Cli {
    public static final String VERBOSE = "--verbose";

    @Option(names = {"-h", "--help"}, usageHelp = true, scope = ScopeType.INHERIT, description = "Show this help.")
    boolean help;

    @Option(names = {"-V", "--version"}, versionHelp = true,
            description = "Show the version, the JVM and the signature verifiers.")
    boolean version;

    @Option(names = VERBOSE, scope = ScopeType.INHERIT, description = "Show Kafka's logs, and errors in full.")
    boolean verbose;

    private static List<Subcommand> commands() {
        return List.of(new DemoCommand(), new RunCommand(), new BrokerCommand(), new VerifyCommand(),
                new RepairCommand(),
                new SubmitCommand(), new TailCommand(), new FindCommand(), new StatusCommand(), new ConfigCommand(),
                new DashboardCommand(), new IngestCommand(),
                new ForwardCommand(),
                new GenerateCommand(), new ArchiveCommand(), new ReplayCommand());
    }

    static int run(String[] args, Terminal terminal, Lifetime lifetime) {
        var cli = new Cli();
        CommandLine line = cli.commandLine(commandsFor(args))
                .setOut(terminal.outWriter())
                .setErr(terminal.errWriter())
                .setColorScheme(CommandLine.Help.defaultColorScheme(terminal.ansi()));
        try {
            CommandLine.ParseResult parsed = line.parseArgs(args);
            if (parsed.isVersionHelpRequested()) {
                terminal.print(VersionText.release());
                var context = new Context(Options.settings(parsed, terminal), terminal, lifetime);
                VersionText.platform(context.crypto(), terminal.text()).forEach(terminal::print);
                return ExitCode.OK;
            }
            if (CommandLine.printHelpIfRequested(parsed)) {
                return ExitCode.OK;
            }
            if (!parsed.hasSubcommand()) {
                line.usage(line.getErr());
                return ExitCode.COULD_NOT_RUN;
            }
            if (parsed.subcommand().commandSpec().userObject() instanceof HelpCommand help) {
                help.print(line);
                return ExitCode.OK;
            }
            var command = (Subcommand) parsed.subcommand().commandSpec().userObject();
            return command.run(new Context(Options.settings(parsed.subcommand(), terminal), terminal, lifetime));
        } catch (ParameterException e) {
            // A Kafka setting is no flag, but someone will try; and a node's URL may hold a password.
            terminal.error(
                    String.valueOf(e.getMessage()).replaceAll("(?s)(\\.(password|secret|jaas\\.config)).*", "$1…'")
                            .replaceAll("(https?://)[^\\s']+", "$1…")
                            + "; see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
            UnmatchedArgumentException.printSuggestions(e, line.getErr());
        } catch (Terminal.ClosedException e) {
            // The reader of a pipe has seen enough, as head does, which is not worth a message.
            if (!e.isBrokenPipe()) {
                terminal.error(e.getMessage());
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            cli.report(e, terminal);
        }
        return ExitCode.COULD_NOT_RUN;
    }

    /** Only the command that the first argument names, if it names one: building them all slows every start. */
    private static List<Subcommand> commandsFor(String[] args) {
        List<Subcommand> all = commands();
        for (Subcommand command : all) {
            if (args.length > 0 && command.getClass().getAnnotation(Command.class).name().equals(args[0])) {
                return List.of(command);
            }
        }
        return all;
    }

    CommandLine commandLine() {
        return commandLine(commands());
    }

    private CommandLine commandLine(List<Subcommand> commands) {
        var line = new CommandLine(this);
        for (Subcommand command : commands) {
            CommandSpec spec = CommandSpec.forAnnotatedObject(command);
            Options.add(spec, command.flags());
            spec.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(30);
            line.addSubcommand(spec);
        }
        return line.addSubcommand(new HelpCommand()).setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100);
    }

    private void report(Throwable fault, Terminal terminal) {
        boolean expected = fault instanceof IOException || fault instanceof SettingException
                || fault instanceof PipelineException;
        if (fault instanceof OutOfMemoryError) {
            terminal.error("out of memory; give Java more with JAVA_OPTS=-Xmx1g");
        } else {
            terminal.error(expected ? fault.getMessage() : fault + (verbose ? "" : "; " + VERBOSE + " shows where"));
        }
        if (verbose) {
            fault.printStackTrace(terminal.errWriter());
        }
    }
}
