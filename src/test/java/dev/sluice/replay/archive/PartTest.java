package dev.sluice.replay.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.core.Bytes;
import dev.sluice.record.RawRecord;
import dev.sluice.record.RecordWithVerdict;
import dev.sluice.record.Source;
import dev.sluice.replay.MissingRange;
import dev.sluice.replay.OffsetSpan;
import dev.sluice.replay.PartitionReader;
import dev.sluice.replay.Range;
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
    private static final OffsetSpan SPAN = new OffsetSpan(0, 0, 2);

    @TempDir
    Path folder;

    private static RecordWithVerdict record(long offset) {
        byte[] value = new byte[200];
        new Random(offset).nextBytes(value);
        return new RecordWithVerdict(
                new RawRecord(new Source("sluice.raw", 0, offset), 5, null, List.of(), Bytes.wrap(value)),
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
            List<MissingRange> missing = new ArrayList<>();
            List<RecordWithVerdict> read = read(missing);

            assertThat(read).isEqualTo(length == whole.length ? List.of(record(0), record(1)) : List.of());
            assertThat(missing).extracting(MissingRange::span)
                    .isEqualTo(length == whole.length ? List.of() : List.of(SPAN));
        }
    }

    @Test
    void aChangedByteOfAValueIsDamageAndNotAnotherTransaction() throws IOException {
        Parts.write(folder, SPAN, Stream.of(record(0), record(1)));
        Path file = Archives.partFiles(folder).getFirst();
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 100] ^= 1;
        Files.write(file, bytes);
        List<MissingRange> missing = new ArrayList<>();

        assertThat(read(missing)).containsExactly(record(0));
        assertThat(missing).extracting(MissingRange::span).containsExactly(new OffsetSpan(0, 1, 2));
    }

    private List<RecordWithVerdict> read(List<MissingRange> missing) throws IOException {
        List<RecordWithVerdict> read = new ArrayList<>();
        try (PartitionReader track = Archives.open(List.of(folder), Range.ALL, missing::add).getFirst()) {
            for (RecordWithVerdict next = track.next(); next != null; next = track.next()) {
                read.add(next);
            }
        }
        return read;
    }
}
