package dev.sluice.cli.command;

import dev.sluice.cli.option.FileLookUp;
import dev.sluice.cli.option.FileOptions;
import dev.sluice.config.Setting;
import dev.sluice.diagnosis.Advisor;
import dev.sluice.diagnosis.Repair;
import dev.sluice.node.resolve.DirectLookUp;
import dev.sluice.record.files.FileEntry;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.RepairText;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "repair",
        description = "Fix rejected transactions by dropping, reordering or re-encoding signatures. Needs no private key.",
        footer = "%nPrints each accepted transaction as a submission in JSON, and on standard error what was changed or is"
                + " still needed. Exits with 0 if all are accepted, 1 if any is not, and 2 if it could not run.")
public final class RepairCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = FileOptions.FILES)
    List<String> names = new ArrayList<>();

    @Mixin
    FileOptions files;

    private long unchanged;
    private long repaired;
    private long unrepaired;

    private record Result(String place, Repair repair) {}

    @Override
    public List<Setting<?>> flags() {
        return FileLookUp.flags();
    }

    @Override
    public int run(Context context) throws IOException {
        Terminal terminal = context.terminal();
        Advisor advisor = context.advisor(context.crypto());
        try (var lookUp = new FileLookUp(context)) {
            files.process(names, context, null, batch -> {
                Function<FileEntry, DirectLookUp.Result> completed = lookUp.complete(batch);
                return batch.stream().map(entry -> repair(entry, completed.apply(entry), advisor)).toList();
            }, results -> results.forEach(result -> print(result, terminal)));
        }
        terminal.note(Text.number(repaired) + " repaired, " + Text.number(unchanged) + " already accepted, "
                + Text.number(unrepaired) + " not repaired");
        return unrepaired == 0 ? ExitCode.OK : ExitCode.SOME_REJECTED;
    }

    private static Result repair(FileEntry entry, DirectLookUp.Result read, Advisor advisor) {
        Repair repair = advisor.repair(read.received(), entry.namedKeys());
        return new Result(entry.place(), repair instanceof Repair.Rejected(var verdict, var explanation, var needs)
                ? new Repair.Rejected(entry.withAdvice(read.explain(verdict)), explanation, needs)
                : repair);
    }

    private void print(Result result, Terminal terminal) {
        RepairText.lines(result.repair(), result.place(), terminal.text()).forEach(terminal::note);
        if (!(result.repair() instanceof Repair.Accepted accepted)) {
            unrepaired++;
            return;
        }
        terminal.print(List.of(SubmissionJson.write(accepted.submission())));
        if (accepted.changes().isEmpty()) {
            unchanged++;
        } else {
            repaired++;
        }
    }
}
