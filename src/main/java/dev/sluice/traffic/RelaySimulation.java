package dev.sluice.traffic;

import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.spi.SeededRandom;
import java.time.Duration;
import java.util.List;

/**
 * Traffic as relays deliver it: in waves, with duplicates, and now and then two transactions that conflict. A few
 * reasons make up most rejections, and one relay sends most of those. Pure and thread-safe.
 */
public final class RelaySimulation {
    static final String BAD_RELAY = "gru-1";
    /** A name stands as often as its weight. */
    private static final List<String> GOOD_RELAYS = List.of("fra-1", "fra-1", "fra-1", "fra-2", "fra-2", "iad-1",
            "iad-1", "iad-1", "sin-1");
    private static final List<Reason> COMMON_FAULTS = List.of(Reason.SURPLUS_SIGNATURES, Reason.MISSING_REQUIRED_KEY,
            Reason.INSUFFICIENT_SIGNATURES, Reason.MISSING_SPENT_OUTPUT);
    private static final List<Reason> BAD_RELAY_FAULTS = List.of(Reason.INVALID_SIGNATURE, Reason.INVALID_SIGNATURE,
            Reason.MALFORMED_TRANSACTION, Reason.INVALID_SIGNATURE);
    /** One fault in so many is a good relay's, and one of those in so many is of a rare kind. */
    private static final int GOOD_RELAY_FAULT_EVERY = 4;
    private static final int RARE_FAULT_EVERY = 10;
    private static final int BAD_RELAY_GOOD_EVERY = 30;
    /** The bad relay keeps sending its first few failures again. */
    private static final int RETRIED = 6;
    /** Their indexes, which no demo reaches by its steps. */
    private static final long RETRIED_FROM = 1_000_000_000;
    private static final int RETRY_EVERY = 7;
    private static final int DUPLICATE_EVERY = 9;
    private static final int CONFLICT_EVERY = 130;
    private static final int WAVE_LENGTH = 600;
    private static final int MEAN_PAUSE_MILLIS = 45;

    private final long seed;
    private final Traffic traffic;
    private final List<Reason> faults;

    public RelaySimulation(Traffic traffic) {
        this.seed = traffic.seed();
        this.traffic = traffic;
        this.faults = traffic.rotation();
    }

    /** One transaction. Faults come at the traffic's rate, and the first are a good relay's, of the common kinds. */
    public Submission sample(long index) {
        var random = new SeededRandom(~seed, index);
        long number = traffic.faultNumber(index);
        if (number < 0) {
            return from(
                    index % BAD_RELAY_GOOD_EVERY == BAD_RELAY_GOOD_EVERY - 1 ? BAD_RELAY : random.oneOf(GOOD_RELAYS),
                    traffic.sample(index, null));
        }
        if (number >= 2 && number % GOOD_RELAY_FAULT_EVERY != 0) {
            return from(BAD_RELAY, traffic.sample(index, allowed(random.oneOf(BAD_RELAY_FAULTS), random)));
        }
        long turn = number < 2 ? number : 1 + number / GOOD_RELAY_FAULT_EVERY;
        Reason fault = turn % RARE_FAULT_EVERY == RARE_FAULT_EVERY - 1
                ? random.oneOf(faults)
                : allowed(COMMON_FAULTS.get((int) (turn % COMMON_FAULTS.size())), random);
        return from(random.oneOf(GOOD_RELAYS), traffic.sample(index, fault));
    }

    /** The wanted fault, unless the user or the chains rule it out. */
    private Reason allowed(Reason wanted, SeededRandom random) {
        return faults.contains(wanted) ? wanted : random.oneOf(faults);
    }

    /** What arrives in one step, in place of the sample at its index. */
    public List<Submission> at(long index) {
        var random = new SeededRandom(seed + 1, index);
        List<Submission> rivals = index % CONFLICT_EVERY == 0 ? traffic.rivals(index) : List.of();
        if (!rivals.isEmpty()) {
            return rivals.stream().map(rival -> from(random.oneOf(GOOD_RELAYS), rival)).toList();
        }
        boolean faulty = traffic.faultNumber(index) >= 0;
        if (faulty && index % RETRY_EVERY == 0 && faults.contains(Reason.INVALID_SIGNATURE)) {
            // The lesser of two remainders, so that some are retried more than others.
            long retried = RETRIED_FROM + Math.min(index / RETRY_EVERY % RETRIED, index / RETRY_EVERY % (RETRIED + 1));
            return List.of(from(BAD_RELAY, traffic.sample(retried, Reason.INVALID_SIGNATURE)));
        }
        Submission sample = sample(index);
        return !faulty && index % DUPLICATE_EVERY == 0
                ? List.of(sample, from(random.oneOf(GOOD_RELAYS), sample))
                : List.of(sample);
    }

    private static Submission from(String relay, Submission made) {
        return new Submission(made.id(), made.chain(), made.network(), made.tx(), made.spent(), relay);
    }

    public static Duration pauseBefore(long index) {
        double wave = Math.sin(2 * Math.PI * (double) (index % WAVE_LENGTH) / WAVE_LENGTH);
        return Duration.ofMillis(Math.round(MEAN_PAUSE_MILLIS * (1 + wave / 2)));
    }
}
