package dev.sluice.kafka;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.kafka.common.utils.Exit;
/**
 * Ends the process with one clear line when the embedded broker's disk fills. Left alone, Kafka halts the JVM with exit
 * code 1 after a stack trace, or fails every write and stays up.
 */
final class DiskWatch implements AutoCloseable {
    private static final long MIN_FREE_BYTES = 1 << 20;
    private static final Duration INTERVAL = Duration.ofMillis(500);
    private static final int EXIT_CODE = 2;

    private final Path folder;
    private final Thread thread;

    DiskWatch(Path folder) {
        this.folder = folder;
        Exit.setHaltProcedure((_, _) -> halt());
        Exit.setExitProcedure((_, _) -> halt());
        this.thread = Thread.ofPlatform().name("sluice-disk-watch").daemon().start(this::watch);
    }

    static void requireRoom(Path folder) {
        if (isFull(folder)) {
            throw new PipelineException(fullMessage(folder));
        }
    }

    private static boolean isFull(Path folder) {
        File file = folder.toFile();
        // Both are 0 for a folder that is gone, or whose file system does not say.
        return file.getUsableSpace() < MIN_FREE_BYTES && file.getTotalSpace() > 0;
    }

    private static String fullMessage(Path folder) {
        return "the disk under " + folder + " is full; free some space, or choose another --data-dir";
    }

    private void watch() {
        try {
            while (!isFull(folder)) {
                Thread.sleep(INTERVAL);
            }
            halt();
        } catch (InterruptedException _) {
            // Closed.
        }
    }

    /** A clean stop would need the broker. It recovers its log at the next start, as after a crash. */
    private synchronized void halt() {
        System.err.println("sluice: " + (isFull(folder)
                ? fullMessage(folder)
                : "the embedded broker in " + folder + " stopped on a fatal error; --verbose shows its log"));
        Runtime.getRuntime().halt(EXIT_CODE);
    }

    @Override
    public void close() {
        thread.interrupt();
        Exit.resetHaltProcedure();
        Exit.resetExitProcedure();
    }
}
