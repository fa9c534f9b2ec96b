package dev.sluice.replay.archive;

import dev.sluice.replay.MissingRange;
import dev.sluice.replay.OffsetSpan;
import dev.sluice.replay.PartitionReader;
import dev.sluice.replay.Range;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Opens archives for reading: whole folders, or single parts. */
public final class Archives {
    private static final byte[] AVRO_MAGIC = {'O', 'b', 'j', 1};

    private Archives() {}

    /** Decides by content. A pipe is never an archive, since looking would consume its bytes. */
    public static boolean isArchive(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            return Files.exists(path.resolve(Plan.FILE)) || !partFiles(path).isEmpty();
        }
        if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return Arrays.equals(in.readNBytes(AVRO_MAGIC.length), AVRO_MAGIC);
        }
    }

    /** A reader for each partition of each folder, and for each part that was named by itself. */
    public static List<PartitionReader> open(List<Path> paths, Range range, Consumer<MissingRange> missing)
            throws IOException {
        List<PartitionReader> tracks = new ArrayList<>();
        List<Part> loose = new ArrayList<>();
        for (Path path : paths) {
            Optional<Plan> plan = Files.isDirectory(path) ? Plan.read(path) : Optional.empty();
            List<Part> parts = new ArrayList<>();
            for (Path file : Files.isDirectory(path) ? partFiles(path) : List.of(path)) {
                try {
                    parts.add(Part.open(file));
                } catch (IOException e) {
                    if (plan.isEmpty()) {
                        throw e;
                    }
                    // Only warn: the plan will report this part's offsets as missing.
                    LoggerFactory.getLogger(Archives.class).warn(e.getMessage());
                }
            }
            if (plan.isEmpty()) {
                loose.addAll(parts);
            }
            for (OffsetSpan span : plan.map(Plan::spans).orElse(List.of())) {
                tracks.add(track(span, parts, range, "not in " + path, missing));
            }
        }
        loose.stream().collect(Collectors.groupingBy(part -> part.topic() + "/" + part.span().partition(), TreeMap::new,
                Collectors.toList())).values().forEach(parts -> tracks.add(
                        track(extent(parts), parts, range,
                                "between the files named", missing)));
        return tracks;
    }

    private static OffsetSpan extent(List<Part> parts) {
        return parts.stream().map(Part::span)
                .reduce((one, other) -> one.between(Math.min(one.from(), other.from()), Math.max(one.to(), other.to())))
                .orElseThrow();
    }

    private static PartitionReader track(OffsetSpan whole, List<Part> parts, Range range, String absence,
            Consumer<MissingRange> missing) {
        OffsetSpan span = range.clip(whole);
        gaps(span, parts).forEach(gap -> missing.accept(new MissingRange(gap, absence)));
        return new ArchivePartitionReader(span, within(span, parts), range, missing);
    }

    static List<Path> partFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(Part.SUFFIX)).sorted().toList();
        }
    }

    /** What no part covers. */
    static List<OffsetSpan> gaps(OffsetSpan span, List<Part> parts) {
        List<OffsetSpan> gaps = new ArrayList<>();
        long covered = span.from();
        for (Part part : within(span, parts)) {
            gaps.add(span.between(covered, part.span().from()));
            covered = Math.max(covered, part.span().to());
        }
        gaps.add(span.between(covered, span.to()));
        return gaps.stream().filter(gap -> gap.size() > 0).toList();
    }

    private static List<Part> within(OffsetSpan span, List<Part> parts) {
        return parts.stream()
                .filter(part -> part.span().partition() == span.partition() && part.span().to() > span.from()
                        && part.span().from() < span.to())
                .sorted(Comparator.comparingLong(part -> part.span().from()))
                .toList();
    }
}
