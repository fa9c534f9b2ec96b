package dev.sluice.cli.command;

import dev.sluice.cli.option.FileOptions;
import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.Crypto;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Submitter;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.node.NodeSettings;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.replay.TimestampMerger;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.service.Service;
import dev.sluice.terminal.ProgressBar;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import dev.sluice.terminal.VerdictCounts;
import dev.sluice.validation.BatchValidator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** Sends past traffic through a pipeline of its own, and waits until each record has its verdict there. */
final class ReplayInto {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Context context;
    private final Settings settings;
    private final @Nullable Double speed;
    private final VerdictCounts tally = new VerdictCounts();
    private final FileSender sender;

    ReplayInto(Context context, String prefix, @Nullable Double speed) {
        this.context = context;
        this.settings = context.settings().with(Map.of(KafkaSettings.TOPIC_PREFIX.key(), prefix), "--into");
        this.speed = speed;
        this.sender = new FileSender(context.terminal());
        if (Topic.RAW.in(settings).equals(Topic.RAW.in(context.settings()))) {
            throw new SettingException("--into " + prefix + " is the live pipeline; name another prefix");
        }
    }

    int send(ReplaySource traffic, FileOptions files) throws IOException {
        if (speed != null && !traffic.fileNames().isEmpty()) {
            throw new SettingException(
                    traffic.fileNames().getFirst() + " is no archive, so it has no pace for --speed");
        }
        Terminal terminal = context.terminal();
        long sent;
        Path scratch = Files.createTempDirectory("sluice-replay");
        try (Cluster cluster = Cluster.connect(settings);
                Service own = cluster.topics().hasPipeline() ? null : start(cluster, scratch)) {
            if (own != null && !own.awaitReady()) {
                return ExitCode.COULD_NOT_RUN;
            }
            sent = send(cluster, own, traffic, files);
        } finally {
            Utils.delete(scratch.toFile());
        }
        terminal.print("Sent " + Text.count(sent, "record") + " to " + Topic.RAW.in(settings) + sender.failures());
        terminal.print(tally.summary(terminal.text()));
        traffic.missing().forEach(
                missing -> terminal.print(terminal.text().yellow("Missing: ") + Text.plain(missing.toString())));
        return traffic.missing().isEmpty() && sender.sentAll() && tally.total() >= sent && !isStopped()
                ? ExitCode.OK
                : ExitCode.PART_MISSING;
    }

    private Service start(Cluster cluster, Path scratch) {
        return new Service(new Context(settings.with(Map.of(KafkaSettings.BOOTSTRAP_SERVER.key(), cluster.address(),
                KafkaSettings.DATA_DIR.key(), scratch.toString(), NodeSettings.INBOX.key(), "false",
                NodeSettings.SPENT_OUTPUTS.key(), "sender"), "--into"), context.terminal(), context.lifetime()));
    }

    private boolean isStopped() {
        return context.lifetime().stopRequest().isDone();
    }

    private long send(Cluster cluster, @Nullable Service own, ReplaySource traffic, FileOptions files)
            throws IOException {
        try (BatchValidator validator = context.validator(Crypto.reference(), 1);
                var submitter = new Submitter(cluster, validator::txIdOf);
                var reader = new TopicReader(cluster, Topic.ACCEPTED, Topic.REJECTED)) {
            reader.skipToEnd();
            try (var progress = new ProgressBar(context.terminal())) {
                progress.expect(traffic.offsets());
                sendTracks(new TimestampMerger(traffic.tracks()), submitter, progress);
                if (!traffic.fileNames().isEmpty()) {
                    sendFiles(traffic.fileNames(), files, submitter, progress);
                }
            }
            long sent = submitter.flush();
            awaitVerdicts(reader, sent, own);
            return sent;
        }
    }

    private void sendFiles(List<String> names, FileOptions files, Submitter submitter, ProgressBar progress)
            throws IOException {
        try {
            files.process(names, context, progress, FileSender::read, batch -> {
                if (isStopped()) {
                    throw new CancellationException();
                }
                sender.send(batch, submitter);
            });
        } catch (CancellationException _) {
            // What was sent before the stop is still summed up.
        }
    }

    private void sendTracks(TimestampMerger pacer, Submitter submitter, ProgressBar progress) throws IOException {
        long start = System.nanoTime();
        for (TimestampMerger.Timed next = pacer.next(); next != null; next = pacer.next()) {
            long early = speed == null
                    ? 0
                    : (long) ((double) next.millisSinceStart() * 1e6 / speed) - (System.nanoTime() - start);
            if (early > 0) {
                context.lifetime().stopRequest().thenApply(_ -> true)
                        .completeOnTimeout(false, early, TimeUnit.NANOSECONDS).join();
            }
            if (isStopped()) {
                return;
            }
            submitter.resend(next.raw());
            progress.advance(1, 1);
        }
    }

    private void awaitVerdicts(TopicReader reader, long sent, @Nullable Service own) {
        try (var progress = new ProgressBar(context.terminal())) {
            progress.expect(sent);
            Instant lastVerdict = Instant.now();
            while (tally.total() < sent && !isStopped() && (own == null || own.runsFor(Duration.ZERO))) {
                List<Verdict> verdicts = reader.pollVerdicts(POLL).stream().map(PublishedVerdict::verdict).toList();
                tally.add(verdicts);
                progress.advance(verdicts.size(), verdicts.size());
                if (!verdicts.isEmpty()) {
                    lastVerdict = Instant.now();
                } else if (Instant.now().isAfter(lastVerdict.plus(PATIENCE))) {
                    throw new PipelineException("only " + tally.total() + " of " + sent + " verdicts came");
                }
            }
        }
    }
}
