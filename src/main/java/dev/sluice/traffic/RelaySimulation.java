package dev.sluice.traffic;

import dev.sluice.core.Submission;
import java.time.Duration;
import java.util.List;

/** Simulates several relays: traffic comes in waves, with duplicates and an occasional double spend. */
public final class RelaySimulation {
    private static final int REPEAT_EVERY = 9;
    private static final int RIVALS_EVERY = 130;
    private static final int WAVE_LENGTH = 600;
    private static final int MEAN_PAUSE_MILLIS = 45;

    private RelaySimulation() {}

    /** The submissions that arrive in one step. They replace the sample at that index. */
    public static List<Submission> at(Traffic traffic, long index) {
        List<Submission> rivals = index % RIVALS_EVERY == 0 ? traffic.rivals(index) : List.of();
        if (!rivals.isEmpty()) {
            return rivals;
        }
        Sample sample = traffic.sample(index);
        return sample.expected() == null && index % REPEAT_EVERY == 0
                ? List.of(sample.submission(), sample.submission())
                : List.of(sample.submission());
    }

    public static Duration pauseBefore(long index) {
        double wave = Math.sin(2 * Math.PI * (double) (index % WAVE_LENGTH) / WAVE_LENGTH);
        return Duration.ofMillis(Math.round(MEAN_PAUSE_MILLIS * (1 + wave / 2)));
    }
}
