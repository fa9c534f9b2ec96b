package dev.sluice.cli.command;

import dev.sluice.config.Setting;
import dev.sluice.node.NodeSettings;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.service.Service;
import dev.sluice.terminal.VerdictCounts;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Run the pipeline, on a cluster or on an embedded broker.")
public final class RunCommand implements Subcommand {
    private static final Duration REPORT_EVERY = Duration.ofSeconds(10);

    @Option(names = "--forward",
            description = "Also send accepted transactions to the nodes, as 'sluice forward' does.")
    boolean forward;

    @Override
    public List<Setting<?>> flags() {
        return Stream.of(Service.FLAGS, NodeSettings.LOOK_UP_FLAGS, List.<Setting<?>>of(NodeSettings.INBOX))
                .flatMap(List::stream).toList();
    }

    @Override
    public int run(Context context) {
        Logger log = LoggerFactory.getLogger(RunCommand.class);
        VerdictCounts tally;
        try (var service = new Service(context, forward)) {
            tally = service.tally();
            long reported = 0;
            for (boolean running = service.awaitReady(); running; running = service.runsFor(REPORT_EVERY)) {
                if (tally.total() > reported) {
                    reported = tally.total();
                    log.info("Validated {}", tally.headline());
                }
            }
        }
        context.terminal().note("Stopped. " + tally.summary(context.terminal().text()));
        return ExitCode.OK;
    }
}
