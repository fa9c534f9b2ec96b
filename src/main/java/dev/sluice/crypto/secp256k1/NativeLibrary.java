package dev.sluice.crypto.secp256k1;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Objects;

/**
 * Loads libsecp256k1. The binding unpacks it into the temporary folder, and first deletes any files there that are
 * named like its own, even those of another process. So it gets a private folder.
 */
final class NativeLibrary {
    private static final String FOLDER_PROPERTY = "fr.acinq.secp256k1.tmpdir";

    private NativeLibrary() {}

    static synchronized fr.acinq.secp256k1.Secp256k1 load() {
        if (System.getProperty(FOLDER_PROPERTY) != null) {
            return fr.acinq.secp256k1.Secp256k1.get();
        }
        File folder;
        try {
            folder = Files.createTempDirectory("sluice-native").toFile();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        System.setProperty(FOLDER_PROPERTY, folder.getPath());
        try {
            return fr.acinq.secp256k1.Secp256k1.get();
        } finally {
            System.clearProperty(FOLDER_PROPERTY);
            // A loaded library outlives its file.
            for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
                file.delete();
            }
            folder.delete();
        }
    }
}
