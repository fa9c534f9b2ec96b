package dev.sluice.history;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;

/** Keeps the calling thread to the CPU time that the rest of the process leaves over, so that verdicts go first. */
final class CpuBudget {
    /** Above this share of the cores, the process is taken to have work waiting. */
    private static final double BUSY = 0.6;
    /** What the thread may use even then, as a share of all cores. */
    private static final double LEAST = 0.02;
    private static final long SAMPLE_NANOS = 100_000_000;
    /** Limits what a slow start or one long transaction can cost in pauses. */
    private static final long MOST_DEBT_NANOS = 60_000_000;

    private final OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    private final int cores = Runtime.getRuntime().availableProcessors();
    private long sampledAt = System.nanoTime();
    private long processNanos = system.getProcessCpuTime();
    private long ownNanos = ownNanos();
    private double debtNanos;

    /** Whether the thread has used more than its share, and should pause and ask again. */
    boolean isSpent() {
        long now = System.nanoTime();
        if (now - sampledAt >= SAMPLE_NANOS) {
            long process = system.getProcessCpuTime();
            long own = ownNanos();
            double elapsed = (double) (now - sampledAt);
            double others = (double) (process - processNanos - (own - ownNanos));
            double allowed = Math.max(LEAST * cores * elapsed, BUSY * cores * elapsed - others);
            debtNanos = Math.clamp(debtNanos + (double) (own - ownNanos) - allowed, 0, 2.0 * MOST_DEBT_NANOS);
            sampledAt = now;
            processNanos = process;
            ownNanos = own;
        }
        return debtNanos > 0;
    }

    private static long ownNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
