package dev.sluice.record.files;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads files of transactions, in any form that it knows by their content, in batches of bounded size. */
public final class SubmissionFiles {
    public static final String STANDARD_INPUT = "-";

    private static final int BATCH_ENTRIES = 256;
    private static final int BATCH_BYTES = 2 << 20;

    private final TransactionImporter forms;
    private final Parents parents;
    private List<FileEntry> batch = new ArrayList<>();
    private long batchBytes;
    private long bytesRead;

    public SubmissionFiles(TransactionImporter forms, Parents parents) {
        this.forms = forms;
        this.parents = parents;
    }

    /**
     * Hands over every entry, in order. A batch does not wait for a slow pipe to fill it.
     *
     * @throws IOException with a message that names the file; for one that can't be opened, before any is read
     */
    public void read(List<String> names, InputStream standardInput, Consumer<List<FileEntry>> consumer)
            throws IOException {
        for (String name : expand(names)) {
            if (name.equals(STANDARD_INPUT)) {
                read("standard input", standardInput, consumer);
            } else {
                try (InputStream in = new FileInputStream(name)) {
                    read(name, in, consumer);
                }
            }
        }
        flush(consumer);
    }

    /** The bytes taken from the files so far, as they lie on disk. */
    public long bytesRead() {
        return bytesRead;
    }

    /**
     * Hands over the entries of a body that is in memory.
     *
     * @throws IOException if it is gzip that is damaged, or holds more than {@code mostBytes}
     */
    public static void readBody(byte[] body, TransactionImporter forms, int mostBytes, Consumer<FileEntry> consumer)
            throws IOException {
        byte[] plain;
        try (InputStream in = Encodings.unzipped(new ByteArrayInputStream(body))) {
            plain = in.readNBytes(mostBytes + 1);
        }
        if (plain.length > mostBytes) {
            throw new IOException("it unpacks to more than " + mostBytes + " bytes");
        }
        new EntryReader("body", forms, new Parents(), consumer).read(new ByteArrayInputStream(plain), () -> {});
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
        try {
            InputStream plain = Encodings.unzipped(new Counted(in));
            new EntryReader(name, forms, parents, entry -> add(entry, consumer)).read(plain, () -> flush(consumer));
        } catch (IOException e) {
            flush(consumer);
            throw new IOException(
                    "can't read " + name + ": "
                            + (e instanceof EOFException ? "the gzip is cut short" : e.getMessage()),
                    e);
        }
    }

    private void add(FileEntry entry, Consumer<List<FileEntry>> consumer) {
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

    private final class Counted extends FilterInputStream {
        Counted(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            int next = in.read();
            bytesRead += next < 0 ? 0 : 1;
            return next;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            bytesRead += Math.max(0, count);
            return count;
        }
    }
}
