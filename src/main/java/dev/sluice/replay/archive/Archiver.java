package dev.sluice.replay.archive;

import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.Topic;
import dev.sluice.record.RecordWithVerdict;
import dev.sluice.replay.LiveTopic;
import dev.sluice.replay.MissingRange;
import dev.sluice.replay.OffsetSpan;
import dev.sluice.replay.PartitionReader;
import dev.sluice.replay.Range;
import java.io.IOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Saves a range of the raw topic to a folder, or whatever of it the folder still lacks. */
public final class Archiver {
    // Small enough that an interruption costs little.
    private static final int PART_RECORDS = 100_000;
    private static final long PART_BYTES = 128 << 20;

    public interface Listener {
        /** How many offsets are to be read. */
        void planned(long offsets, boolean resumed);

        void saved(RecordWithVerdict recorded, long offsetsPassed);

        void missing(MissingRange missing);
    }

    private final Cluster cluster;
    private final Path folder;
    private final Listener listener;

    public Archiver(Cluster cluster, Path folder, Listener listener) {
        this.cluster = cluster;
        this.folder = folder;
        this.listener = listener;
    }

    /** With no range given, resumes the range that the folder was started with. */
    public void save(Range given) throws IOException {
        if (Files.isRegularFile(folder)) {
            throw new IOException(folder + " is a file; an archive is a folder");
        }
        Plan earlier = Plan.read(folder).orElse(null);
        Range range = earlier != null && given.equals(Range.ALL) ? earlier.range() : given;
        var live = new LiveTopic(cluster, range, listener::missing);
        List<OffsetSpan> spans = live.spans();
        Plan plan = new Plan(cluster.name(Topic.RAW), cluster.topics().id(Topic.RAW), range, spans);
        if (earlier != null) {
            plan = continued(earlier, plan);
        }
        Files.createDirectories(folder);
        try (var lock = FileChannel.open(folder.resolve(".lock"), StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            if (lock.tryLock() == null) {
                throw new IOException("another 'sluice archive' is writing to " + folder);
            }
            List<Part> parts = new ArrayList<>();
            for (Path file : Archives.partFiles(folder)) {
                parts.add(Part.open(file));
            }
            if (earlier == null && !parts.isEmpty()) {
                throw new IOException(folder + " holds parts but no " + Plan.FILE + "; choose another folder");
            }
            plan.write(folder);
            List<OffsetSpan> wanted = plan.spans().stream().flatMap(span -> Archives.gaps(span, parts).stream())
                    .toList();
            listener.planned(wanted.stream().mapToLong(OffsetSpan::size).sum(), earlier != null);
            for (OffsetSpan span : wanted) {
                save(span, range);
            }
        }
    }

    /** Keeps the earlier plan's start, whatever retention has removed since, and takes the new plan's end. */
    private Plan continued(Plan earlier, Plan now) throws IOException {
        if (!earlier.topicId().equals(now.topicId())) {
            throw new IOException(folder + " is the archive of another topic, or of an earlier one of the name "
                    + earlier.topic() + "; choose another folder");
        }
        if (!earlier.range().equals(now.range())) {
            throw new IOException(
                    folder + " holds another range; name no range to go on with it, or choose another folder");
        }
        return new Plan(now.topic(), now.topicId(), now.range(),
                now.spans().stream().map(span -> earlier.spans().stream()
                        .filter(old -> old.partition() == span.partition())
                        .map(old -> span.between(old.from(), Math.max(old.to(), span.to())))
                        .findAny().orElse(span)).toList());
    }

    /** Offsets that retention removed get no part, so that later readers see the gap too. */
    private void save(OffsetSpan span, Range range) throws IOException {
        Deque<OffsetSpan> lost = new ArrayDeque<>();
        var live = new LiveTopic(cluster, range, missing -> {
            lost.add(missing.span());
            listener.missing(missing);
        });
        long start = span.from();
        long passed = start;
        Part.Writer part = null;
        try (PartitionReader track = live.track(span, true)) {
            while (true) {
                RecordWithVerdict next = track.next();
                for (OffsetSpan gap = lost.poll(); gap != null; gap = lost.poll()) {
                    part = finish(part, span.between(start, gap.from()));
                    start = gap.to();
                }
                if (next == null) {
                    part = finish(part, span.between(start, span.to()));
                    return;
                }
                if (part == null) {
                    part = new Part.Writer(folder, cluster.name(Topic.RAW), span.between(start, span.to()));
                }
                part.add(next);
                long end = next.raw().source().offset() + 1;
                listener.saved(next, end - passed);
                passed = end;
                if (part.records() >= PART_RECORDS || part.bytes() >= PART_BYTES) {
                    part = finish(part, span.between(start, end));
                    start = end;
                }
            }
        } finally {
            if (part != null) {
                part.close();
            }
        }
    }

    /** Offsets that held no record of the range get an empty part, which says that they were read. */
    private Part.@Nullable Writer finish(Part.@Nullable Writer part, OffsetSpan covered) throws IOException {
        if (covered.size() > 0) {
            try (Part.Writer last = part != null ? part : new Part.Writer(folder, cluster.name(Topic.RAW), covered)) {
                last.finish(covered.to());
            }
        }
        return null;
    }
}
