package dev.sluice.cli.command;

import dev.sluice.cli.option.FileOptions;
import dev.sluice.cli.option.VerdictOptions;
import dev.sluice.config.Setting;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.files.FileEntry;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.VerdictCounts;
import dev.sluice.validation.ValidatorSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Judge files of transactions, with no Kafka.",
        footer = "%nExits with 0 if all are accepted, 1 if any is rejected, and 2 if it could not run.")
public final class VerifyCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = FileOptions.FILES)
    List<String> names = new ArrayList<>();

    @Mixin
    FileOptions files;

    @Mixin
    VerdictOptions printing;

    @Override
    public List<Setting<?>> flags() {
        return List.of(ValidatorSettings.THREADS, ValidatorSettings.CRYPTO);
    }

    @Override
    public int run(Context context) throws IOException {
        Terminal terminal = context.terminal();
        var tally = new VerdictCounts();
        // Each thread takes whole batches, so the validator needs no threads of its own.
        try (Validator validator = context.validator(context.crypto(), 1)) {
            files.process(names, context, null, batch -> {
                List<Verdict> verdicts = validator.validate(batch, FileEntry::read);
                tally.add(verdicts);
                return IntStream.range(0, batch.size())
                        .mapToObj(
                                i -> printing.render(PublishedVerdict.of(batch.get(i).withAdvice(verdicts.get(i))),
                                        batch.get(i).place(), terminal.text()))
                        .toList();
            }, terminal::print);
        }
        if (tally.total() != 1 && !printing.json) {
            terminal.note((printing.explain || tally.total() == 0 ? "" : "\n") + tally.summary(terminal.text()));
        }
        return tally.rejected() == 0 ? ExitCode.OK : ExitCode.SOME_REJECTED;
    }
}
