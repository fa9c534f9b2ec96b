package dev.sluice.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.sluice.util.AtomicFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A report's file, which gets its name only once it is whole. {@code -} is standard output. */
public final class ReportFile implements AutoCloseable {
    public static final String STANDARD_OUTPUT = "-";

    private final Path file;
    private final @Nullable Path unfinished;
    private final Writer writer;

    public ReportFile(String name, Terminal terminal) throws IOException {
        this.file = Path.of(name);
        if (name.equals(STANDARD_OUTPUT)) {
            this.unfinished = null;
            this.writer = terminal.resultWriter();
            return;
        }
        // A device, a pipe or a link, as /dev/stdout is, must not be replaced.
        boolean isSpecial = Files.exists(file, NOFOLLOW_LINKS) && !Files.isRegularFile(file, NOFOLLOW_LINKS);
        this.unfinished = isSpecial ? null : Path.of(name + AtomicFiles.UNFINISHED_SUFFIX);
        try {
            this.writer = new BufferedWriter(
                    new OutputStreamWriter(Files.newOutputStream(unfinished == null ? file : unfinished), UTF_8));
        } catch (IOException e) {
            throw new IOException("can't write " + name + ": " + (Files.isDirectory(file) ? "it is a folder" : why(e)),
                    e);
        }
    }

    private static @Nullable String why(IOException fault) {
        return switch (fault) {
            case NoSuchFileException _ -> "there is no such folder";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException other -> other.getReason();
            default -> fault.getMessage();
        };
    }

    public Writer writer() {
        return writer;
    }

    public void finish() throws IOException {
        writer.flush();
        if (unfinished != null) {
            writer.close();
            AtomicFiles.publish(unfinished, file);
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
