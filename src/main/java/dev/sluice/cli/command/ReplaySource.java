package dev.sluice.cli.command;

import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.kafka.Cluster;
import dev.sluice.record.files.SubmissionFiles;
import dev.sluice.replay.LiveTopic;
import dev.sluice.replay.MissingRange;
import dev.sluice.replay.PartitionReader;
import dev.sluice.replay.Range;
import dev.sluice.replay.archive.Archives;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a replay reads: archives and files of submissions or, with none named, the raw topic. */
final class ReplaySource implements AutoCloseable {
    private final List<PartitionReader> tracks = new ArrayList<>();
    private final List<String> fileNames = new ArrayList<>();
    private final List<MissingRange> missing = new ArrayList<>();
    private @Nullable Cluster cluster;

    ReplaySource(List<String> names, Range range, Settings settings, boolean withVerdicts) throws IOException {
        List<Path> archives = new ArrayList<>();
        for (String name : names) {
            if (Archives.isArchive(Path.of(name))) {
                archives.add(Path.of(name));
            } else {
                fileNames.add(name);
            }
        }
        if (!fileNames.isEmpty() && !range.equals(Range.ALL)) {
            throw new SettingException(
                    fileNames.getFirst() + " is no archive, so it has no times or offsets to choose by");
        }
        SubmissionFiles.requireReadable(fileNames);
        tracks.addAll(Archives.open(archives, range, missing::add));
        if (names.isEmpty()) {
            Cluster live = Cluster.connect(settings);
            cluster = live;
            try {
                var topic = new LiveTopic(live, range, missing::add);
                topic.spans().forEach(span -> tracks.add(topic.track(span, withVerdicts)));
            } catch (RuntimeException e) {
                close();
                throw e;
            }
        }
    }

    List<PartitionReader> tracks() {
        return tracks;
    }

    long offsets() {
        return tracks.stream().mapToLong(track -> track.span().size()).sum();
    }

    List<String> fileNames() {
        return fileNames;
    }

    /** It grows as the tracks are read. */
    List<MissingRange> missing() {
        return missing;
    }

    @Override
    public void close() {
        tracks.forEach(PartitionReader::close);
        if (cluster != null) {
            cluster.close();
        }
    }
}
