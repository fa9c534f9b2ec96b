package dev.sluice.format.files;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.format.RawValues;
import dev.sluice.format.SubmissionJson;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Reads files of submissions, one JSON object a line, in batches of bounded size. */
public final class SubmissionFiles {
    public static final String STANDARD_INPUT = "-";

    private static final int BATCH_ENTRIES = 256;
    private static final int BATCH_BYTES = 2 << 20;

    private final Consumer<List<Entry>> consumer;
    private List<Entry> batch = new ArrayList<>();
    private long batchBytes;

    private SubmissionFiles(Consumer<List<Entry>> consumer) {
        this.consumer = consumer;
    }

    /**
     * Hands over every entry, in order. A batch does not wait for a slow pipe to fill it.
     *
     * @throws IOException with a message that names the file; for one that can't be opened, before any is read
     */
    public static void read(List<String> names, InputStream standardInput, Consumer<List<Entry>> consumer)
            throws IOException {
        requireReadable(names);
        var files = new SubmissionFiles(consumer);
        for (String name : names) {
            if (name.equals(STANDARD_INPUT)) {
                files.read("standard input", standardInput);
            } else {
                try (InputStream in = new FileInputStream(name)) {
                    files.read(name, in);
                }
            }
        }
        files.flush();
    }

    public static void requireReadable(List<String> names) throws IOException {
        for (String name : names) {
            if (!name.equals(STANDARD_INPUT)) {
                TextFiles.requireReadable(Path.of(name));
            }
        }
    }

    private void read(String name, InputStream in) throws IOException {
        var lines = new Lines(in, RawValues.MAX_BYTES);
        try {
            for (Lines.Line line = lines.next(this::flush); line != null; line = lines.next(this::flush)) {
                String place = name + ":" + line.number();
                Bytes text = line.text();
                if (line.length() > RawValues.MAX_BYTES) {
                    add(new Entry(place, 0, () -> RawValues.tooLarge(Labels.NONE)));
                } else if (!isBlank(text)) {
                    add(new Entry(place, text.length(), () -> SubmissionJson.read(text, Labels.NONE)));
                }
            }
        } catch (IOException e) {
            flush();
            throw new IOException("can't read " + name + ": " + e.getMessage(), e);
        }
    }

    private static boolean isBlank(Bytes text) {
        for (int i = 0; i < text.length(); i++) {
            if (!Character.isWhitespace(text.at(i))) {
                return false;
            }
        }
        return true;
    }

    private void add(Entry entry) {
        batch.add(entry);
        batchBytes += entry.size();
        if (batch.size() == BATCH_ENTRIES || batchBytes >= BATCH_BYTES) {
            flush();
        }
    }

    private void flush() {
        if (!batch.isEmpty()) {
            List<Entry> full = batch;
            batch = new ArrayList<>();
            batchBytes = 0;
            consumer.accept(full);
        }
    }
}
