package dev.sluice.util;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Replaces files so that a reader, or a restart after a crash, never finds one half written. */
public final class AtomicFiles {
    /** Marks a file that is still being written. */
    public static final String UNFINISHED_SUFFIX = ".unfinished";

    private AtomicFiles() {}

    public static void write(Path file, byte[] content) throws IOException {
        publish(Files.write(Path.of(file + UNFINISHED_SUFFIX), content), file);
    }

    /** Flushes a closed file to the disk, and then gives it its final name. */
    public static void publish(Path unfinished, Path file) throws IOException {
        try (var written = FileChannel.open(unfinished, StandardOpenOption.WRITE)) {
            written.force(true);
        }
        Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
