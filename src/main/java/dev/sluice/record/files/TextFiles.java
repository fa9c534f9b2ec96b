package dev.sluice.record.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens the files that users name, with errors that say which file and why. */
public final class TextFiles {
    private TextFiles() {}

    /** The whole of a small file in UTF-8 or UTF-16, without a byte-order mark. */
    public static String read(Path file) throws IOException {
        requireReadable(file);
        byte[] bytes = Files.readAllBytes(file);
        return new String(bytes, Encodings.charsetOf(bytes)).replaceFirst("^\uFEFF", "");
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
