package dev.sluice.cli.command;

import dev.sluice.cli.option.TrafficOptions;
import dev.sluice.config.Setting;
import dev.sluice.config.Settings;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.service.Service;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import dev.sluice.terminal.VerdictCounts;
import dev.sluice.terminal.VerdictText;
import dev.sluice.traffic.RelaySimulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.utils.Utils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "demo",
        description = "Try Sluice: start a broker and the pipeline, and send valid and faulty transactions.",
        footer = "%nThe demo uses a free Kafka port and a temporary folder, unless you name others. On a terminal it runs until Ctrl-C.")
public final class DemoCommand implements Subcommand {
    private static final int VERDICTS_SHOWN = 12;
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @Mixin
    TrafficOptions options;

    @Override
    public List<Setting<?>> flags() {
        return Service.FLAGS;
    }

    @Override
    public int run(Context given) throws IOException {
        var traffic = new RelaySimulation(options.traffic());
        Path scratch = Files.createTempDirectory("sluice-demo");
        Settings settings = given.settings().withDefault(KafkaSettings.KAFKA_PORT, "0")
                .withDefault(KafkaSettings.DATA_DIR, scratch.toString());
        var context = new Context(settings, given.terminal(), given.lifetime());
        try (var service = new Service(context)) {
            show(context.terminal(), service, traffic);
        } finally {
            Utils.delete(scratch.toFile());
        }
        return ExitCode.OK;
    }

    private void show(Terminal terminal, Service service, RelaySimulation traffic) {
        try (var submitter = service.submitter();
                var reader = new TopicReader(service.cluster(), Topic.ACCEPTED, Topic.REJECTED);
                ExecutorService relay = Executors.newSingleThreadExecutor()) {
            reader.skipToEnd();
            var sending = new AtomicBoolean(true);
            try {
                CompletableFuture<?> sent = CompletableFuture.runAsync(() -> {
                    for (long index = 0; index < options.count && sending.get(); index++) {
                        submitter.send(traffic.sample(index));
                    }
                    submitter.flush();
                }, relay);
                if (!service.awaitReady() || !watch(terminal, service, reader, sent) || !terminal.isInteractive()) {
                    return;
                }
            } finally {
                sending.set(false);
            }
            String address = service.cluster().address();
            terminal.note("\nTraffic goes on, with duplicates and conflicts, until Ctrl-C. Watch it at "
                    + terminal.text().bold(service.url() + "/#seconds=60")
                    + ", or try in another terminal:");
            terminal.note("  ./sluice status -b " + address);
            terminal.note("  ./sluice tail rejected --last 3 --explain -b " + address);
            terminal.note("  ./sluice submit examples/ckb.jsonl -b " + address);
            for (long index = options.count; service.runsFor(RelaySimulation.pauseBefore(index)); index++) {
                traffic.at(index).forEach(submitter::send);
            }
        }
    }

    /** Prints the first verdicts as they come, and a summary once all have. False if a stop came first. */
    private boolean watch(Terminal terminal, Service service, TopicReader reader, CompletableFuture<?> sent) {
        var drawing = new VerdictText(terminal.text(), false);
        var tally = new VerdictCounts();
        terminal.print(
                "\nSigning " + Text.count(options.count, "transaction") + ", some with faults. The first verdicts:\n");
        Instant lastVerdict = Instant.now();
        while (tally.total() < options.count) {
            if (!service.runsFor(Duration.ZERO)) {
                return false;
            }
            if (sent.isCompletedExceptionally()) {
                throw new PipelineException("the demo's traffic stopped", sent.exceptionNow());
            }
            for (PublishedVerdict answer : reader.pollVerdicts(POLL)) {
                if (tally.total() < VERDICTS_SHOWN) {
                    terminal.print(drawing.draw(answer.verdict(), String.valueOf(answer.source())));
                }
                tally.add(List.of(answer.verdict()));
                lastVerdict = Instant.now();
            }
            if (Instant.now().isAfter(lastVerdict.plus(PATIENCE))) {
                throw new PipelineException("only " + tally.total() + " of " + options.count
                        + " verdicts came; --verbose shows Kafka's logs");
            }
        }
        terminal.print("\n" + tally.summary(terminal.text()));
        return true;
    }
}
