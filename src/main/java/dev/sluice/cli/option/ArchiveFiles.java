package dev.sluice.cli.option;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.record.RawRecord;
import dev.sluice.record.RecordWithVerdict;
import dev.sluice.record.files.SubmissionFiles;
import dev.sluice.replay.MissingRange;
import dev.sluice.replay.PartitionReader;
import dev.sluice.replay.Range;
import dev.sluice.replay.archive.Archives;
import dev.sluice.util.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lets the commands that read files read archives too, one partition after another. */
final class ArchiveFiles implements SubmissionFiles.ArchiveSource {
    private static final String PLAN = "archive.json";
    private static final int LARGEST_PLAN = 1 << 20;

    @Override
    public Set<Path> read(Path path, Consumer<RawRecord> consumer) throws IOException {
        // Without a plan, a folder's parts are read one by one, like any other files in it.
        boolean folder = Files.isDirectory(path);
        if (folder ? !hasPlan(path) : !Archives.isArchive(path)) {
            return Set.of();
        }
        List<MissingRange> missing = new ArrayList<>();
        for (PartitionReader partition : Archives.open(List.of(path), Range.ALL, missing::add)) {
            try (partition) {
                for (RecordWithVerdict next = partition.next(); next != null; next = partition.next()) {
                    consumer.accept(next.raw());
                }
            }
        }
        if (!missing.isEmpty()) {
            throw new IOException("can't read all of " + path + ": "
                    + missing.stream().map(MissingRange::toString).collect(Collectors.joining("; ")));
        }
        return folder ? ownFiles(path) : Set.of(path);
    }

    /** A user's own file of transactions may have the same name. */
    private static boolean hasPlan(Path folder) throws IOException {
        Path plan = folder.resolve(PLAN);
        return Files.isRegularFile(plan) && Files.size(plan) < LARGEST_PLAN
                && Files.readString(plan, ISO_8859_1).contains("\"topicId\"");
    }

    private static Set<Path> ownFiles(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.endsWith(PLAN) || file.toString().endsWith(".avro")
                    || file.toString().endsWith(AtomicFiles.UNFINISHED_SUFFIX)).collect(Collectors.toSet());
        }
    }
}
