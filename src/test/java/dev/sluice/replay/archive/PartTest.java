package dev.sluice.replay.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.core.Bytes;
import dev.sluice.format.RawRecord;
import dev.sluice.format.Recorded;
import dev.sluice.format.Source;
import dev.sluice.replay.Missing;
import dev.sluice.replay.Range;
import dev.sluice.replay.Span;
import dev.sluice.replay.Track;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartTest {
    private static final Span SPAN = new Span(0, 0, 2);

    @TempDir
    Path folder;

    private static Recorded record(long offset) {
        byte[] value = new byte[200];
        new Random(offset).nextBytes(value);
        return new Recorded(new RawRecord(new Source("sluice.raw", 0, offset), 5, null, List.of(), Bytes.wrap(value)),
                null);
    }

    @Test
    void aPartThatWasInterruptedNeverLooksWhole() throws IOException {
        try (var writer = new Part.Writer(folder, "sluice.raw", SPAN)) {
            writer.add(record(0));

            assertThat(Archives.partFiles(folder)).isEmpty();
            assertThatThrownBy(() -> Part.open(folder.resolve("partition-0.unfinished")))
                    .hasMessageContaining("never finished");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void everyCutIsReportedOrHarmless() throws IOException {
        Parts.write(folder, SPAN, Stream.of(record(0), record(1)));
        Path file = Archives.partFiles(folder).getFirst();
        byte[] whole = Files.readAllBytes(file);
        new Plan("sluice.raw", "id", Range.ALL, List.of(SPAN)).write(folder);

        for (int length = whole.length; length >= 0; length -= length > whole.length - 40 ? 1 : 97) {
            Files.write(file, Arrays.copyOf(whole, length));
            List<Missing> missing = new ArrayList<>();
            List<Recorded> read = read(missing);

            assertThat(read).isEqualTo(length == whole.length ? List.of(record(0), record(1)) : List.of());
            assertThat(missing).extracting(Missing::span).isEqualTo(length == whole.length ? List.of() : List.of(SPAN));
        }
    }

    @Test
    void aChangedByteOfAValueIsDamageAndNotAnotherTransaction() throws IOException {
        Parts.write(folder, SPAN, Stream.of(record(0), record(1)));
        Path file = Archives.partFiles(folder).getFirst();
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 100] ^= 1;
        Files.write(file, bytes);
        List<Missing> missing = new ArrayList<>();

        assertThat(read(missing)).containsExactly(record(0));
        assertThat(missing).extracting(Missing::span).containsExactly(new Span(0, 1, 2));
    }

    private List<Recorded> read(List<Missing> missing) throws IOException {
        List<Recorded> read = new ArrayList<>();
        try (Track track = Archives.open(List.of(folder), Range.ALL, missing::add).getFirst()) {
            for (Recorded next = track.next(); next != null; next = track.next()) {
                read.add(next);
            }
        }
        return read;
    }
}
