package dev.sluice.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.util.AtomicFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The folder that {@code --data-dir} names. Each broker and instance locks a part of it, so several on one machine can
 * share it.
 */
public final class DataDir {
    private static final String VERSION = "1";

    private final Path root;

    /** A folder that this process alone uses, until it is closed. */
    public record Claim(Path folder, FileChannel lock) implements AutoCloseable {
        @Override
        public void close() {
            try {
                lock.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private DataDir(Path root) {
        this.root = root;
    }

    /** Opens the folder, and makes it if it is missing. */
    public static DataDir open(Path root) {
        try {
            Files.createDirectories(root);
            Path versionFile = root.resolve("sluice-format");
            String version = Files.exists(versionFile) ? Files.readString(versionFile).strip() : "";
            if (version.isEmpty()) {
                Files.writeString(versionFile, VERSION + "\n");
            } else if (!version.equals(VERSION)) {
                throw new PipelineException("the data folder " + root + " was written by a later release of Sluice");
            }
            return new DataDir(root);
        } catch (IOException e) {
            throw unusable(root, e);
        }
    }

    Claim claimBroker() {
        DiskWatch.requireRoom(root);
        Claim claim = tryClaim("broker");
        if (claim == null) {
            throw new PipelineException("another Sluice runs its broker from " + root
                    + "; join it with --bootstrap-server, or choose another --data-dir");
        }
        return claim;
    }

    /** The first instance folder that is free, so that a restart finds the state that it left. */
    public Claim claimInstance() {
        return claimFirstFree("instance");
    }

    /** The first history folder that is free. */
    public Claim claimHistory() {
        return claimFirstFree("history");
    }

    private Claim claimFirstFree(String kind) {
        for (int number = 1;; number++) {
            Claim claim = tryClaim(kind + "-" + number);
            if (claim != null) {
                return claim;
            }
        }
    }

    private @Nullable Claim tryClaim(String name) {
        try {
            FileChannel lock = FileChannel.open(root.resolve(name + ".lock"), StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE);
            if (tryLock(lock)) {
                return new Claim(Files.createDirectories(root.resolve(name)), lock);
            }
            lock.close();
            return null;
        } catch (IOException e) {
            throw unusable(root, e);
        }
    }

    private static boolean tryLock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException _) {
            return false;
        }
    }

    /** The text of a file, which the first call writes. It is never seen half written. */
    public static String remembered(Path file, Supplier<String> first) {
        try {
            if (!Files.exists(file)) {
                AtomicFiles.write(file, first.get().getBytes(UTF_8));
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw unusable(file, e);
        }
    }

    private static PipelineException unusable(Path path, IOException e) {
        String cause = switch (e) {
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException _ -> "it is not a folder";
            default -> String.valueOf(e.getMessage());
        };
        return new PipelineException("can't keep data in " + path + ": " + cause);
    }
}
