package dev.sluice.terminal;

import java.util.function.LongSupplier;

/** Shows long work's share, rate and time left: redrawn on a terminal, and a line now and then elsewhere. Thread-safe. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 24;
    private static final long REDRAW_MILLIS = 200;
    private static final long LOG_MILLIS = 10_000;
    private static final String WIPE = "\r\u001b[K";

    private final Terminal terminal;
    private final LongSupplier clock;
    private final long start;
    private long total;
    private long done;
    private long records;
    private long nextDrawing;
    private boolean onScreen;

    public ProgressBar(Terminal terminal) {
        this(terminal, () -> System.nanoTime() / 1_000_000);
    }

    public ProgressBar(Terminal terminal, LongSupplier clock) {
        this.terminal = terminal;
        this.clock = clock;
        this.start = clock.getAsLong();
        this.nextDrawing = start + (terminal.isInteractive() ? 1_000 : LOG_MILLIS);
    }

    /** In any unit, such as offsets or bytes. With none there is no bar, only the count and the rate. */
    public synchronized void expect(long work) {
        total = work;
        done = 0;
    }

    public synchronized void advance(long moreRecords, long work) {
        records += moreRecords;
        done += work;
        long now = clock.getAsLong();
        if (now >= nextDrawing) {
            nextDrawing = now + (terminal.isInteractive() ? REDRAW_MILLIS : LOG_MILLIS);
            onScreen = terminal.isInteractive();
            terminal.errWriter().print(onScreen ? WIPE + line(now - start) : line(now - start) + "\n");
            terminal.errWriter().flush();
        }
    }

    private String line(long millis) {
        String count = Text.count(records, "record") + ", " + Text.number(records * 1_000 / millis) + " a second";
        if (done == 0 || done > total) {
            return count;
        }
        double share = (double) done / (double) total;
        long left = Math.round((double) millis / 1_000 * (1 - share) / share);
        int filled = (int) (share * WIDTH);
        return "█".repeat(filled) + "░".repeat(WIDTH - filled) + " " + (int) (share * 100) + "%  " + count + ", "
                + (left < 120 ? left + " s" : left / 60 + " min") + " left";
    }

    @Override
    public synchronized void close() {
        if (onScreen) {
            onScreen = false;
            terminal.errWriter().print(WIPE);
            terminal.errWriter().flush();
        }
    }
}
