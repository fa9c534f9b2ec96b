package dev.sluice.format.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
/** Opens the files that users name, with errors that say which file and why. */
public final class TextFiles {
    private TextFiles() {}

    /** The whole of a small UTF-8 file, without a byte-order mark. */
    public static String read(Path file) throws IOException {
        requireReadable(file);
        return new String(Files.readAllBytes(file), UTF_8).replaceFirst("^\uFEFF", "");
    }

    static void requireReadable(Path file) throws IOException {
        if (!Files.exists(file)) {
            throw new IOException("can't read " + file + ": there is no such file");
        }
        if (Files.isDirectory(file)) {
            throw new IOException("can't read " + file + ": it is a folder");
        }
        if (!Files.isReadable(file)) {
            throw new IOException("can't read " + file + ": permission denied");
        }
    }
}
