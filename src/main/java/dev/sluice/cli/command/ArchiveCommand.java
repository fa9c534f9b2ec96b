package dev.sluice.cli.command;

import dev.sluice.cli.option.Options;
import dev.sluice.cli.option.RangeOptions;
import dev.sluice.config.Setting;
import dev.sluice.kafka.Cluster;
import dev.sluice.record.RecordWithVerdict;
import dev.sluice.replay.MissingRange;
import dev.sluice.replay.Range;
import dev.sluice.replay.archive.Archiver;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.ProgressBar;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "archive", description = "Save raw records and their verdicts to a folder of Avro files.",
        footer = "%nTo resume or extend an archive, run this again on the same folder. Exits with 0, with 3 if retention has removed "
                + "part of the range, and with 2 if it could not run.")
public final class ArchiveCommand implements Subcommand {
    @Parameters(paramLabel = "FOLDER", description = "The archive's folder. It is created if it is missing.")
    Path folder = Path.of("");

    @Mixin
    RangeOptions range;

    @Override
    public List<Setting<?>> flags() {
        return Options.CLIENT;
    }

    @Override
    public int run(Context context) throws IOException {
        Terminal terminal = context.terminal();
        Range wanted = range.range();
        Saved saved;
        try (Cluster cluster = Cluster.connect(context.settings()); var progress = new ProgressBar(terminal)) {
            saved = new Saved(progress);
            new Archiver(cluster, folder, saved).save(wanted);
        }
        terminal.print("Saved " + Text.count(saved.records, saved.resumed ? "more record" : "record") + " to "
                + Text.plain(folder.toString())
                + (saved.withoutVerdict == 0
                        ? ""
                        : "; " + Text.number(saved.withoutVerdict) + " had no verdict on the topics"));
        saved.missing.forEach(missing -> terminal.print(terminal.text().yellow("Missing: ") + missing));
        return saved.missing.isEmpty() ? ExitCode.OK : ExitCode.PART_MISSING;
    }

    private static final class Saved implements Archiver.Listener {
        private final ProgressBar progress;
        private final List<MissingRange> missing = new ArrayList<>();
        private boolean resumed;
        private long records;
        private long withoutVerdict;

        Saved(ProgressBar progress) {
            this.progress = progress;
        }

        @Override
        public void planned(long offsets, boolean isResumed) {
            progress.expect(offsets);
            resumed = isResumed;
        }

        @Override
        public void saved(RecordWithVerdict recorded, long offsetsPassed) {
            records++;
            withoutVerdict += recorded.answer() == null ? 1 : 0;
            progress.advance(1, offsetsPassed);
        }

        @Override
        public void missing(MissingRange part) {
            missing.add(part);
        }
    }
}
