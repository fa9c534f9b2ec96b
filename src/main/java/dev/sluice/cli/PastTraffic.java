package dev.sluice.cli;

import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import dev.sluice.format.files.SubmissionFiles;
import dev.sluice.replay.LiveTopic;
import dev.sluice.replay.Missing;
import dev.sluice.replay.Range;
import dev.sluice.replay.Track;
import dev.sluice.replay.archive.Archives;
import dev.sluice.stream.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a replay reads: archives and files of submissions or, with none named, the raw topic. */
final class PastTraffic implements AutoCloseable {
    private final List<Track> tracks = new ArrayList<>();
    private final List<String> fileNames = new ArrayList<>();
    private final List<Missing> missing = new ArrayList<>();
    private @Nullable Cluster cluster;

    PastTraffic(List<String> names, Range range, Settings settings, boolean withVerdicts) throws IOException {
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

    List<Track> tracks() {
        return tracks;
    }

    long offsets() {
        return tracks.stream().mapToLong(track -> track.span().size()).sum();
    }

    List<String> fileNames() {
        return fileNames;
    }

    /** It grows as the tracks are read. */
    List<Missing> missing() {
        return missing;
    }

    @Override
    public void close() {
        tracks.forEach(Track::close);
        if (cluster != null) {
            cluster.close();
        }
    }
}
