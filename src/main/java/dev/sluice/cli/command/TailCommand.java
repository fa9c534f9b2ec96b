package dev.sluice.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.Chains;
import dev.sluice.cli.option.CountConverter;
import dev.sluice.cli.option.Options;
import dev.sluice.cli.option.RangeOptions;
import dev.sluice.cli.option.VerdictOptions;
import dev.sluice.config.Setting;
import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.history.Entry;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.KafkaSettings;
import dev.sluice.kafka.Topic;
import dev.sluice.kafka.TopicReader;
import dev.sluice.record.Conflict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.RawRecord;
import dev.sluice.record.json.ConflictJson;
import dev.sluice.record.json.VerdictJson;
import dev.sluice.service.Context;
import dev.sluice.service.ExitCode;
import dev.sluice.terminal.EntryText;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "tail",
        description = "Print a topic of verdicts, conflicts or forwarding results from its oldest record, and follow it.")
public final class TailCommand implements Subcommand {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final long FIRST_WINDOW = 256;
    private static final int WINDOW_GROWTH = 8;

    @Parameters(paramLabel = "TOPIC",
            description = "accepted, rejected, conflicts, refused or forwarded, or the full name, such as sluice.rejected.")
    String name = "";

    @Option(names = "--new", description = "Skip the existing records.")
    boolean onlyNew;

    @Option(names = "--last", paramLabel = "N", converter = CountConverter.class,
            description = "Start with the latest N records that pass the filters.")
    @Nullable
    Long last;

    @Option(names = "--from", paramLabel = "TIME", converter = RangeOptions.Time.class,
            description = "Start at this time: 2026-01-31T14:00 (UTC unless it has an offset), or 10m for ten minutes ago.")
    Instant from = Instant.MIN;

    @Option(names = "--reason", split = ",", paramLabel = "REASON", description = "Only rejections for these reasons.")
    List<Reason> reasons = new ArrayList<>();

    @Option(names = "--chain", split = ",", paramLabel = "CHAIN", description = "Only these chains.")
    List<String> chains = new ArrayList<>();

    @Option(names = "--relay", paramLabel = "RELAY", description = "Only this relay. Repeat it for several.")
    List<String> relays = new ArrayList<>();

    @Option(names = "--no-follow", description = "Exit after printing the existing records.")
    boolean noFollow;

    @Option(names = {"-n", "--count"}, paramLabel = "N", converter = CountConverter.class,
            description = "Exit after N records.")
    long count = Long.MAX_VALUE;

    @Mixin
    VerdictOptions printing;

    private record Line(Instant time, long arrival, Bytes text) {}

    @Override
    public List<Setting<?>> flags() {
        return Options.CLIENT;
    }

    @Override
    public int run(Context context) {
        Topic topic = Entry.TOPICS.stream()
                .filter(each -> name.toLowerCase(Locale.ROOT).matches("(.+[._-])?" + each.label())).findFirst()
                .orElseThrow(() -> new SettingException("tail can't read '" + name + "': expected one of "
                        + Entry.TOPICS.stream().map(Topic::label).collect(Collectors.joining(", "))
                        + ", or such a topic's full name"));
        requireUsableFilters(topic);
        chains.replaceAll(Chains::canonicalName);
        String prefix = name.substring(0, name.length() - topic.label().length());
        Settings settings = prefix.isEmpty()
                ? context.settings()
                : context.settings().with(Map.of(KafkaSettings.TOPIC_PREFIX.key(), prefix), "the topic's name");
        try (Cluster cluster = Cluster.connect(settings)) {
            new Tail(context, cluster, topic).run();
        }
        return ExitCode.OK;
    }

    private void requireUsableFilters(Topic topic) {
        if (onlyNew && (last != null || !from.equals(Instant.MIN))) {
            throw new SettingException("--new skips what the topic holds, so it takes neither --last nor --from");
        }
        if (!reasons.isEmpty() && topic != Topic.REJECTED) {
            throw new SettingException("only rejections have a --reason");
        }
        if (!relays.isEmpty() && !Set.of(Topic.ACCEPTED, Topic.REJECTED, Topic.REFUSED).contains(topic)) {
            throw new SettingException("the records of " + topic.label() + " name no --relay");
        }
    }

    private boolean passes(Entry entry) {
        return !entry.time().isBefore(from)
                && (reasons.isEmpty() || reasons.stream().anyMatch(reason -> reason.name().equals(entry.reason())))
                && (chains.isEmpty() || chains.contains(entry.labels().chain()))
                && (relays.isEmpty() || relays.contains(entry.labels().relay()));
    }

    private final class Tail {
        private final Terminal terminal;
        private final CompletableFuture<?> stop;
        private final Cluster cluster;
        private final Topic topic;
        private long left = count;

        Tail(Context context, Cluster cluster, Topic topic) {
            this.terminal = context.terminal();
            this.stop = context.lifetime().stopRequest();
            this.cluster = cluster;
            this.topic = topic;
        }

        void run() {
            if (onlyNew || Objects.equals(last, 0L)) {
                follow(0);
            } else if (last == null && from.equals(Instant.MIN)) {
                follow(Long.MAX_VALUE);
            } else {
                // Senders set the records' timestamps, so Kafka's search by time would not find a verdict's time.
                long window = FIRST_WINDOW;
                while (!followIfWideEnough(window)) {
                    window *= WINDOW_GROWTH;
                }
            }
        }

        /** Reads the last offsets of each partition. False if an earlier record may be wanted too. */
        private boolean followIfWideEnough(long window) {
            try (var reader = new TopicReader(cluster, topic)) {
                Set<TopicPartition> unseen = new HashSet<>(reader.skipToLast(window));
                Instant reach = Instant.MIN;
                var latest = new TreeSet<>(Comparator.comparing(Line::time).thenComparingLong(Line::arrival));
                long arrivals = 0;
                while (!stop.isDone() && !reader.hasCaughtUp() && (last != null || !unseen.isEmpty())) {
                    for (RawRecord record : reader.poll(POLL)) {
                        Entry entry = Entry.read(topic, record).orElse(null);
                        if (entry == null) {
                            continue;
                        }
                        if (unseen.remove(new TopicPartition(record.source().topic(), record.source().partition()))
                                && entry.time().isAfter(reach)) {
                            reach = entry.time();
                        }
                        if (last != null && passes(entry)) {
                            latest.add(new Line(entry.time(), arrivals++, Bytes.wrap(render(entry, record))));
                            if (latest.size() > last) {
                                latest.removeFirst();
                            }
                        }
                    }
                }
                boolean full = last != null && latest.size() == last && !reach.isAfter(latest.first().time());
                if (!stop.isDone()
                        && !(unseen.isEmpty() && (reach.equals(Instant.MIN) || reach.isBefore(from) || full))) {
                    return false;
                }
                if (last == null) {
                    follow(window, reader);
                } else {
                    print(latest.stream().map(line -> line.text().toArray()));
                    follow(reader);
                }
                return true;
            }
        }

        private void follow(long window) {
            try (var reader = new TopicReader(cluster, topic)) {
                follow(window, reader);
            }
        }

        private void follow(long window, TopicReader reader) {
            reader.seekToLast(window);
            follow(reader);
        }

        private void follow(TopicReader reader) {
            if (terminal.isInteractive() && !noFollow) {
                terminal.note(terminal.text().dim("Following " + cluster.name(topic) + "; Ctrl-C ends it."));
            }
            while (left > 0 && !stop.isDone() && !(noFollow && reader.hasCaughtUp())) {
                terminal.requireReader();
                print(reader.poll(POLL).stream().flatMap(record -> Entry.read(topic, record)
                        .filter(TailCommand.this::passes).map(entry -> render(entry, record)).stream()));
            }
        }

        private void print(Stream<byte[]> lines) {
            List<byte[]> wanted = lines.limit(left).toList();
            terminal.print(wanted);
            left -= wanted.size();
        }

        private byte[] render(Entry entry, RawRecord record) {
            // Programs read nodes' answers from a pipe as JSON, with no flag.
            boolean isForProgram = entry instanceof Entry.OfForwarding && !terminal.isInteractive()
                    && !printing.explain;
            if (!printing.json && !isForProgram) {
                return new EntryText(terminal.text(), printing.explain).draw(entry).getBytes(UTF_8);
            }
            return switch (entry) {
                case Entry.OfVerdict(PublishedVerdict published) -> VerdictJson.write(published);
                case Entry.OfConflict(Conflict conflict) -> ConflictJson.write(conflict);
                case Entry.OfForwarding _ ->
                    Text.plain(new String(Objects.requireNonNull(record.value()).toArray(), UTF_8))
                            .getBytes(UTF_8);
            };
        }
    }
}
