package dev.sluice.cli.command;

import dev.sluice.cli.option.FileOptions;
import dev.sluice.cli.option.Options;
import dev.sluice.cli.option.RangeOptions;
import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.crypto.Crypto;
import dev.sluice.dedup.FingerprintWindow;
import dev.sluice.pipeline.PipelineSettings;
import dev.sluice.replay.ReplaySummary;
import dev.sluice.replay.Revalidator;
import dev.sluice.replay.report.CsvReport;
import dev.sluice.replay.report.HtmlReport;
import dev.sluice.replay.report.JsonReport;
import dev.sluice.replay.report.Report;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.ProgressBar;
import dev.sluice.terminal.ReplayText;
import dev.sluice.terminal.ReportFile;
import dev.sluice.terminal.Terminal;
import dev.sluice.validation.BatchValidator;
import dev.sluice.validation.ValidatorSettings;
import dev.sluice.web.WebSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Validate past traffic again, and report every verdict that changed.",
        footer = "%nWithout --into, it writes to no topic. Exits with 0 if no verdict changed, 1 if any did, 3 if none did "
                + "but part of the traffic is missing, and 2 if it could not run.")
public final class ReplayCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", arity = "0..*",
            description = "Archives, or files that verify reads. With none, the raw topic is read.")
    List<String> names = new ArrayList<>();

    @Mixin
    FileOptions files;

    @Mixin
    RangeOptions range;

    @Option(names = "--baseline", paramLabel = "FILE",
            description = "The earlier config file, to compare settings with. Records without a recorded verdict are also validated under it. Default: the default policy.")
    @Nullable
    Path baselineFile;

    @Option(names = "--json", description = "Print the report as JSON.")
    boolean json;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write every change as CSV; - is standard output.")
    @Nullable
    String csv;

    @Option(names = "--html", paramLabel = "FILE", description = "Write the report as one page with charts.")
    @Nullable
    String html;

    @Option(names = "--into", paramLabel = "PREFIX",
            description = "Send the traffic through the pipeline with this topic prefix, instead of comparing verdicts. Starts that pipeline if none is running.")
    @Nullable
    String into;

    @Option(names = "--speed", paramLabel = "N",
            description = "With --into: send at N times the recorded rate. Default: as fast as possible.")
    @Nullable
    Double speed;

    @Override
    public List<Setting<?>> flags() {
        return Stream
                .concat(Options.CLIENT.stream(),
                        Stream.of(WebSettings.PORT, ValidatorSettings.THREADS, ValidatorSettings.CRYPTO))
                .toList();
    }

    @Override
    public int run(Context context) throws IOException {
        long toStandardOutput = Stream
                .of(json, ReportFile.STANDARD_OUTPUT.equals(csv), ReportFile.STANDARD_OUTPUT.equals(html))
                .filter(chosen -> chosen).count();
        if (toStandardOutput > 1) {
            throw new SettingException("only one report can go to standard output");
        }
        if (csv != null && html != null
                && Path.of(csv).toAbsolutePath().normalize().equals(Path.of(html).toAbsolutePath().normalize())) {
            throw new SettingException("--csv and --html name the same file");
        }
        if (speed != null && (into == null || !(speed > 0))) {
            throw new SettingException("--speed takes a number above 0, and needs --into");
        }
        if (into != null && (json || csv != null || html != null || baselineFile != null)) {
            throw new SettingException("--into compares nothing, so it takes no report or baseline");
        }
        try (var traffic = new ReplaySource(names, range.range(), context.settings(), into == null)) {
            if (into != null) {
                return new ReplayInto(context, into, speed).send(traffic, files);
            }
            ReplaySummary summary = compare(context, traffic);
            Terminal terminal = context.terminal();
            if (toStandardOutput == 0) {
                terminal.print(new ReplayText(terminal.text()).draw(summary));
            } else {
                summary.missing().forEach(missing -> terminal.error("missing: " + missing));
            }
            return summary.changed() > 0
                    ? ExitCode.SOME_CHANGED
                    : summary.missing().isEmpty() ? ExitCode.OK : ExitCode.PART_MISSING;
        }
    }

    private ReplaySummary compare(Context context, ReplaySource traffic) throws IOException {
        Terminal terminal = context.terminal();
        Settings settings = context.settings();
        var before = new Context(Options.ofFile(baselineFile), terminal, context.lifetime());
        Crypto crypto = context.crypto();
        try (BatchValidator validator = context.validator(crypto, 1);
                BatchValidator baseline = before.validator(crypto, 1);
                var csvFile = csv == null ? null : new ReportFile(csv, terminal);
                var htmlFile = html == null ? null : new ReportFile(html, terminal)) {
            List<Report> reports = new ArrayList<>();
            if (json) {
                reports.add(new JsonReport(terminal.resultWriter()));
            }
            if (csvFile != null) {
                reports.add(new CsvReport(csvFile.writer()));
            }
            if (htmlFile != null) {
                reports.add(new HtmlReport(htmlFile.writer()));
            }
            boolean samePolicy = before.policy().fingerprint().equals(context.policy().fingerprint());
            var revalidator = new Revalidator(validator, samePolicy ? validator : baseline,
                    new FingerprintWindow.Bounds(settings.get(PipelineSettings.REPEATS_WINDOW),
                            settings.get(PipelineSettings.REPEATS_MEMORY)));
            ReplaySummary summary;
            try (var progress = new ProgressBar(terminal)) {
                summary = new ReplayRun(context, before.policy(), revalidator, reports, progress).run(traffic, files);
            }
            for (Report report : reports) {
                report.finish(summary);
            }
            for (ReportFile file : Stream.of(csvFile, htmlFile).filter(Objects::nonNull).toList()) {
                file.finish();
            }
            return summary;
        }
    }
}
