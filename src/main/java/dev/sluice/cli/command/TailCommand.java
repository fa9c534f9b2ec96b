package dev.sluice.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.cli.option.CountConverter;
import dev.sluice.cli.option.Options;
import dev.sluice.cli.option.VerdictOptions;
import dev.sluice.config.Setting;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "tail",
        description = "Print the verdicts, conflicts or nodes' refusals on a topic, from its oldest, and follow it.")
public final class TailCommand implements Subcommand {
    private static final Duration POLL = Duration.ofMillis(100);

    enum Followed {
        ACCEPTED, REJECTED, CONFLICTS, REFUSED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Parameters(paramLabel = "TOPIC", description = "One of ${COMPLETION-CANDIDATES}.")
    Followed followed = Followed.REJECTED;

    @Option(names = "--new", description = "Skip what the topic already holds.")
    boolean onlyNew;

    @Option(names = "--no-follow", description = "End once what the topic already holds is printed.")
    boolean noFollow;

    @Option(names = {"-n", "--count"}, paramLabel = "N", converter = CountConverter.class,
            description = "End after N records.")
    long count = Long.MAX_VALUE;

    @Mixin
    VerdictOptions printing;

    @Override
    public List<Setting<?>> flags() {
        return Options.CLIENT;
    }

    @Override
    public int run(Context context) {
        Terminal terminal = context.terminal();
        Topic topic = Topic.valueOf(followed.name());
        try (Cluster cluster = Cluster.connect(context.settings()); var reader = new TopicReader(cluster, topic)) {
            if (onlyNew) {
                reader.skipToEnd();
            }
            if (terminal.isInteractive() && !noFollow) {
                terminal.note(terminal.text().dim("Following " + cluster.name(topic) + "; Ctrl-C ends it."));
            }
            CompletableFuture<?> stop = context.lifetime().stopRequest();
            for (long left = count; left > 0 && !stop.isDone() && !(noFollow && reader.hasCaughtUp());) {
                List<byte[]> lines = reader.poll(POLL, value -> render(value, terminal.text())).stream().limit(left)
                        .toList();
                terminal.print(lines);
                left -= lines.size();
            }
        }
        return ExitCode.OK;
    }

    private byte[] render(byte[] value, Text text) {
        if (followed == Followed.REFUSED) {
            return Text.plain(new String(value, UTF_8)).getBytes(UTF_8);
        }
        if (followed == Followed.CONFLICTS) {
            return printing.render(OutputFormat.readConflict(value), text);
        }
        PublishedVerdict answer = OutputFormat.readVerdict(value);
        return printing.render(answer, String.valueOf(answer.source()), text);
    }
}
