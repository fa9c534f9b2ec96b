package dev.sluice.cli.command;

import dev.sluice.cli.option.OrderedExecutor;
import dev.sluice.cli.option.TrafficOptions;
import dev.sluice.config.Setting;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.traffic.Traffic;
import dev.sluice.validation.ValidatorSettings;
import java.util.List;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "generate", description = "Print signed test transactions, valid and faulty, as JSON Lines.")
public final class GenerateCommand implements Subcommand {
    private static final int SAMPLES_PER_JOB = 8;

    @Mixin
    TrafficOptions options;

    @Override
    public List<Setting<?>> flags() {
        return List.of(ValidatorSettings.THREADS);
    }

    @Override
    public int run(Context context) {
        Traffic traffic = options.traffic();
        try (var ordered = new OrderedExecutor<List<byte[]>>(context.threads(), context.terminal()::print)) {
            for (long from = 0; from < options.count; from += SAMPLES_PER_JOB) {
                LongStream indexes = LongStream.range(from, Math.min(options.count, from + SAMPLES_PER_JOB));
                ordered.submit(0,
                        () -> indexes.mapToObj(index -> SubmissionJson.write(traffic.sample(index).submission()))
                                .toList());
            }
            ordered.finish();
        }
        return ExitCode.OK;
    }
}
