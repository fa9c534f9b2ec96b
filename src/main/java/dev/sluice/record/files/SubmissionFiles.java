package dev.sluice.record.files;

import dev.sluice.record.RawRecord;
import dev.sluice.record.codec.RawValues;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads files of transactions, in any form that it knows by their content, in batches of bounded size. */
public final class SubmissionFiles {
    public static final String STANDARD_INPUT = "-";

    private static final int BATCH_ENTRIES = 256;
    private static final int BATCH_BYTES = 2 << 20;

    /** Reads Sluice's own archives, whose code depends on this package. */
    public interface ArchiveSource {
        ArchiveSource NONE = (_, _) -> Set.of();

        /** Hands over the records if the file or folder is an archive, and returns the files that belong to it. */
        Set<Path> read(Path path, Consumer<RawRecord> consumer) throws IOException;
    }

    private final TransactionImporter importer;
    private final Parents parents;
    private final ArchiveSource archives;
    private final Consumer<String> warnings;
    private List<FileEntry> batch = new ArrayList<>();
    private long batchBytes;
    private long bytesOfEarlierFiles;
    private CountedStream current = new CountedStream(InputStream.nullInputStream());
    private long entryCount;

    public SubmissionFiles(TransactionImporter importer, Parents parents) {
        this(importer, parents, ArchiveSource.NONE, _ -> {});
    }

    /** {@code warnings} is told of files, and of parts of files, that get no verdict. */
    public SubmissionFiles(TransactionImporter importer, Parents parents, ArchiveSource archives,
            Consumer<String> warnings) {
        this.importer = importer;
        this.parents = parents;
        this.archives = archives;
        this.warnings = warnings;
    }

    /**
     * Hands over every entry, in order. A batch does not wait for a slow pipe to fill it.
     *
     * @throws IOException with a message that names the file; for one that can't be opened, before any is read
     */
    public void read(List<String> names, InputStream standardInput, Consumer<List<FileEntry>> consumer)
            throws IOException {
        requireReadable(names);
        try {
            for (String name : names) {
                if (name.equals(STANDARD_INPUT)) {
                    read("standard input", standardInput, consumer);
                } else if (expand(List.of(name)).isEmpty()) {
                    warnings.accept(name + " holds no transaction");
                } else {
                    readPath(name, consumer);
                }
            }
        } catch (IOException e) {
            flush(consumer);
            throw e;
        }
        flush(consumer);
    }

    private void readPath(String name, Consumer<List<FileEntry>> consumer) throws IOException {
        Path path = Path.of(name);
        long before = entryCount;
        Set<Path> ofArchive = archives.read(path, record -> add(new FileEntry(record.source().toString(),
                (int) record.size(), () -> Candidate.of(parents.complete(RawValues.read(record)))), consumer));
        if (!ofArchive.isEmpty() && entryCount == before) {
            warnings.accept(name + " holds no transaction");
        }
        if (Files.isDirectory(path)) {
            for (String child : children(path)) {
                if (!ofArchive.contains(Path.of(child))) {
                    readPath(child, consumer);
                }
            }
        } else if (ofArchive.isEmpty()) {
            try (InputStream in = new FileInputStream(name)) {
                read(name, in, consumer);
            }
        }
    }

    /** The bytes taken from the files so far, as they lie on disk. */
    public long bytesRead() {
        return bytesOfEarlierFiles + current.count();
    }

    /**
     * Hands over the entries of a body that is in memory.
     *
     * @return a warning for each part that got no verdict; none if there is no entry at all
     * @throws IOException if it is gzip that is damaged, or holds more than {@code mostBytes}
     */
    public static List<String> readBody(byte[] body, TransactionImporter importer, int mostBytes,
            Consumer<FileEntry> consumer) throws IOException {
        byte[] plain;
        try (InputStream in = Encodings.unzipped(new ByteArrayInputStream(body))) {
            plain = in.readNBytes(mostBytes + 1);
        }
        if (plain.length > mostBytes) {
            throw new IOException("it unpacks to more than " + mostBytes + " bytes");
        }
        List<String> warnings = new ArrayList<>();
        var entries = new Entries("body", new Parents(), consumer, warnings::add);
        EntryReader.read(new ByteArrayInputStream(plain), importer, entries, () -> {});
        return entries.isEmpty() ? List.of() : warnings;
    }

    public static void requireReadable(List<String> names) throws IOException {
        var _ = expand(names);
    }

    /** The names, with each folder replaced by the files under it that are not hidden, sorted. All are readable. */
    public static List<String> expand(List<String> names) throws IOException {
        List<String> files = new ArrayList<>();
        for (String name : names) {
            if (name.equals(STANDARD_INPUT)) {
                files.add(name);
            } else if (Files.isDirectory(Path.of(name))) {
                files.addAll(expand(children(Path.of(name))));
            } else {
                TextFiles.requireReadable(Path.of(name));
                files.add(name);
            }
        }
        return files;
    }

    private static List<String> children(Path folder) throws IOException {
        if (!Files.isReadable(folder)) {
            throw new IOException("can't read " + folder + ": permission denied");
        }
        for (Path above = folder.getParent(); above != null
                && Files.isSymbolicLink(folder); above = above.getParent()) {
            if (Files.isSameFile(above, folder)) {
                return List.of();
            }
        }
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.filter(path -> !String.valueOf(path.getFileName()).startsWith(".")).map(Path::toString)
                    .sorted()
                    .toList();
        }
    }

    private void read(String name, InputStream in, Consumer<List<FileEntry>> consumer) throws IOException {
        bytesOfEarlierFiles = bytesRead();
        current = new CountedStream(in);
        try {
            InputStream plain = Encodings.unzipped(current);
            EntryReader.read(plain, importer, new Entries(name, parents, entry -> add(entry, consumer), warnings),
                    () -> flush(consumer));
        } catch (IOException e) {
            throw new IOException(
                    "can't read " + name + ": "
                            + (e instanceof EOFException ? "the gzip is cut short" : e.getMessage()),
                    e);
        }
    }

    private void add(FileEntry entry, Consumer<List<FileEntry>> consumer) {
        entryCount++;
        batch.add(entry);
        batchBytes += entry.size();
        if (batch.size() == BATCH_ENTRIES || batchBytes >= BATCH_BYTES) {
            flush(consumer);
        }
    }

    private void flush(Consumer<List<FileEntry>> consumer) {
        if (!batch.isEmpty()) {
            List<FileEntry> full = batch;
            batch = new ArrayList<>();
            batchBytes = 0;
            consumer.accept(full);
        }
    }
}
