package dev.sluice.replay.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.avro.stored.ArchivedRecord;
import dev.sluice.record.RecordWithVerdict;
import dev.sluice.record.avro.ArchiveAvro;
import dev.sluice.replay.OffsetSpan;
import dev.sluice.util.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;

/** One file of an archive. Its header has its offsets and its record count, so truncation can be detected. */
record Part(Path file, String topic, OffsetSpan span, long records) {
    static final String SUFFIX = ".avro";

    private static final String VERSION = "1";
    private static final String VERSION_KEY = "sluice.version";
    private static final String TOPIC_KEY = "sluice.topic";
    private static final String CONTENTS_KEY = "sluice.contents";

    private static final Pattern CONTENTS_READ = Pattern
            .compile("partition=(\\d+) from=(\\d+) to=(\\d+) records=(\\d+)");
    /** A placeholder of the same length as the header value that replaces it when the file is complete. */
    private static final String UNFINISHED = "unfinished" + " ".repeat(contents(0, 0, 0, 0).length() - 10);
    private static final int HEADER_BYTES_SEARCHED = 32 << 10;
    private static final int BLOCK_BYTES = 1 << 20;

    /** Throws {@link IOException}, naming the file, unless it has the header of a finished part. */
    static Part open(Path file) throws IOException {
        String version;
        String topic;
        Matcher contents;
        try (var stream = stream(file)) {
            version = stream.getMetaString(VERSION_KEY);
            topic = String.valueOf(stream.getMetaString(TOPIC_KEY));
            contents = CONTENTS_READ.matcher(String.valueOf(stream.getMetaString(CONTENTS_KEY)));
        } catch (IOException | RuntimeException e) {
            throw new IOException(file + " is cut short or damaged in its header", e);
        }
        if (!VERSION.equals(version)) {
            throw new IOException(
                    file + (version == null ? " is Avro, but no archive" : " is an archive of a later release"));
        }
        if (!contents.matches()) {
            throw new IOException(file + " was never finished; run 'sluice archive' on its folder again");
        }
        return new Part(file, topic,
                new OffsetSpan(Integer.parseInt(contents.group(1)), Long.parseLong(contents.group(2)),
                        Long.parseLong(contents.group(3))),
                Long.parseLong(contents.group(4)));
    }

    private static String contents(int partition, long from, long to, long records) {
        return String.format(Locale.ROOT, "partition=%010d from=%019d to=%019d records=%010d", partition, from, to,
                records);
    }

    static DataFileStream<ArchivedRecord> stream(Path file) throws IOException {
        ArchivedRecord blank = ArchiveAvro.blank();
        InputStream in = Files.newInputStream(file);
        try {
            return new DataFileStream<>(in,
                    new SpecificDatumReader<>(null, blank.getSchema(), blank.getSpecificData()));
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Writes to a temporary name, and renames the file once it is complete and flushed. */
    static final class Writer implements AutoCloseable {
        private final Path unfinished;

        private final OffsetSpan span;
        private final DataFileWriter<ArchivedRecord> out;
        private long records;
        private long bytes;

        Writer(Path folder, String topic, OffsetSpan span) throws IOException {
            this.unfinished = folder.resolve("partition-" + span.partition() + AtomicFiles.UNFINISHED_SUFFIX);

            this.span = span;
            ArchivedRecord blank = ArchiveAvro.blank();
            this.out = new DataFileWriter<ArchivedRecord>(
                    new SpecificDatumWriter<>(blank.getSchema(), blank.getSpecificData()))
                    .setCodec(CodecFactory.deflateCodec(1))
                    .setSyncInterval(BLOCK_BYTES)
                    .setMeta(VERSION_KEY, VERSION)
                    .setMeta(TOPIC_KEY, topic)
                    .setMeta(CONTENTS_KEY, UNFINISHED)
                    .create(blank.getSchema(), unfinished.toFile());
        }

        void add(RecordWithVerdict recorded) throws IOException {
            out.append(ArchiveAvro.write(recorded));
            records++;
            bytes += recorded.raw().size();
        }

        long records() {
            return records;
        }

        long bytes() {
            return bytes;
        }

        void finish(long to) throws IOException {
            out.close();
            try (var file = new RandomAccessFile(unfinished.toFile(), "rw")) {
                byte[] header = new byte[(int) Math.min(file.length(), HEADER_BYTES_SEARCHED)];
                file.readFully(header);
                file.seek(new String(header, ISO_8859_1).indexOf(UNFINISHED));
                file.writeBytes(contents(span.partition(), span.from(), to, records));

            }
            String name = String.format(Locale.ROOT, "partition-%d-%012d%s", span.partition(), span.from(), SUFFIX);
            AtomicFiles.publish(unfinished, unfinished.resolveSibling(name));
        }

        @Override
        public void close() throws IOException {
            try {
                out.close();
            } finally {
                Files.deleteIfExists(unfinished);
            }
        }
    }
}
