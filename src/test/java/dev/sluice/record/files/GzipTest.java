package dev.sluice.record.files;

import static dev.sluice.record.files.Reading.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GzipTest {
    private static final String LINE = Samples.good("stacks").getFirst().tx().toHex() + "\n";

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 1 << 16})
    void everyMemberIsRead(int bytesPerRead) throws IOException {
        List<FileEntry> entries = new ArrayList<>();
        read(pipe(join(gzip(LINE), gzip(""), gzip(LINE + LINE), gzip("")), bytesPerRead), entries);
        assertThat(entries).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 1 << 16})
    void otherBytesAfterTheLastMemberAreAnErrorAfterItsEntries(int bytesPerRead) throws IOException {
        for (byte[] after : List.of(join(LINE), join("x"), Arrays.copyOf(gzip(LINE), 5), join("\n", gzip(LINE)))) {
            List<FileEntry> entries = new ArrayList<>();
            assertThatThrownBy(() -> read(pipe(join(gzip(LINE), after), bytesPerRead), entries))
                    .hasMessage("can't read standard input: other bytes follow the end of the gzip");
            assertThat(entries).hasSize(1);
        }
    }

    @Test
    void aBodyIsAsStrict() {
        assertThatThrownBy(
                () -> SubmissionFiles.readBody(join(gzip(LINE), LINE), TransactionImporter.of("stacks", null),
                        1 << 20, _ -> {}))
                .hasMessage("other bytes follow the end of the gzip");
    }

    @Test
    void aFileThatIsCutShortGivesItsEntriesUpToTheCut() throws IOException {
        byte[] packed = gzip(LINE + LINE);
        List<FileEntry> entries = new ArrayList<>();
        assertThatThrownBy(() -> read(new ByteArrayInputStream(packed, 0, packed.length - 4), entries))
                .hasMessage("can't read standard input: the gzip is cut short");
        assertThat(entries).hasSize(2);
    }

    @Test
    void entriesAreHandedOverBeforeAPipeIsWaitedFor() throws IOException {
        List<FileEntry> entries = new ArrayList<>();
        List<Integer> atEachWait = new ArrayList<>();
        read(new SequenceInputStream(new ByteArrayInputStream(gzip(LINE)), new InputStream() {
            @Override
            public int read() {
                atEachWait.add(entries.size());
                return -1;
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                return read();
            }
        }), entries);
        assertThat(atEachWait).containsOnly(1);
    }

    private static void read(InputStream in, List<FileEntry> entries) throws IOException {
        new SubmissionFiles(TransactionImporter.of("stacks", null), new Parents()).read(List.of("-"), in,
                entries::addAll);
    }

    private static InputStream pipe(byte[] bytes, int bytesPerRead) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, bytesPerRead));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        };
    }

    private static byte[] gzip(String text) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(join(text));
        }
        return packed.toByteArray();
    }
}
