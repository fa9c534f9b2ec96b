package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/** A report's file, which gets its name only once it is whole. {@code -} is standard output. */
final class ReportFile implements AutoCloseable {
    static final String STANDARD_OUTPUT = "-";

    private final Path file;
    private final @Nullable Path unfinished;
    private final Writer writer;

    ReportFile(String name, Terminal terminal) throws IOException {
        this.file = Path.of(name);
        if (name.equals(STANDARD_OUTPUT)) {
            this.unfinished = null;
            this.writer = terminal.resultWriter();
            return;
        }
        // A device or a pipe must not be replaced.
        this.unfinished = Files.exists(file) && !Files.isRegularFile(file) ? null : Path.of(name + ".unfinished");
        try {
            this.writer = new BufferedWriter(
                    new OutputStreamWriter(Files.newOutputStream(unfinished == null ? file : unfinished), UTF_8));
        } catch (IOException e) {
            throw new IOException("can't write " + name + ": " + (e instanceof NoSuchFileException
                    ? "there is no such folder"
                    : Files.isDirectory(file) ? "it is a folder" : "permission denied"), e);
        }
    }

    Writer writer() {
        return writer;
    }

    void finish() throws IOException {
        writer.flush();
        if (unfinished != null) {
            writer.close();
            Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        if (unfinished != null) {
            writer.close();
            Files.deleteIfExists(unfinished);
        }
    }
}
