package dev.sluice.traffic;

import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.spi.SeededRandom;
import dev.sluice.spi.TrafficGenerator;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An endless, numbered sequence of signed transactions. Faults are spread evenly, and each kind comes in turn. */
public final class Traffic {
    private static final List<String> RELAYS = List.of("fra-1", "fra-2", "iad-1", "sin-1", "gru-1");
    private static final List<Reason> FIRST_FAULTS = List.of(Reason.SURPLUS_SIGNATURES, Reason.MISSING_REQUIRED_KEY);

    private final long seed;
    private final List<TrafficGenerator<?>> generators;
    private final BigDecimal faultRate;
    private final List<Reason> rotation;

    public Traffic(long seed, Mix mix) {
        this.seed = seed;
        this.generators = Generators.of(mix.chains());
        this.faultRate = BigDecimal.valueOf(mix.faultRate());
        Set<Reason> faults = mix.faults().isEmpty() ? faults(mix.chains()) : mix.faults();
        this.rotation = Stream.concat(FIRST_FAULTS.stream(), Arrays.stream(Reason.values()))
                .distinct()
                .filter(faults::contains)
                .toList();
    }

    /** The chains that have traffic. */
    public static List<String> chains() {
        return Generators.names(Set.of());
    }

    /** The faults that at least one of the chains can be given; an empty set stands for all chains. */
    public static Set<Reason> faults(Set<String> chains) {
        return Generators.faults(chains);
    }

    /**
     * The sample at an index of 0 or more. Pure and thread-safe. Distinct indexes give distinct transactions, which
     * spend distinct outputs.
     */
    public Sample sample(long index) {
        if (index < 0) {
            throw new IllegalArgumentException("a sample's index must be 0 or more, not " + index);
        }
        long number = faultNumber(index);
        Reason fault = number < 0 ? null : rotation.get(Math.floorMod(number, rotation.size()));
        return new Sample(sample(index, fault), fault);
    }

    /** The transaction at an index, with a fault of the caller's choice from {@link #rotation}. */
    Submission sample(long index, @Nullable Reason fault) {
        SeededRandom random = new SeededRandom(seed, index);
        TrafficGenerator<?> generator = random
                .oneOf(generators.stream().filter(each -> fault == null || each.faults().contains(fault)).toList());
        return labelled(generator.make(random, fault), index, random);
    }

    long seed() {
        return seed;
    }

    List<Reason> rotation() {
        return rotation;
    }

    /** Two good transactions that conflict, in place of the sample at this index. None if no chain has such. */
    List<Submission> rivals(long index) {
        SeededRandom random = new SeededRandom(seed, index);
        return generators.stream().flatMap(generator -> generator.rivals(random).stream()).limit(2)
                .map(made -> labelled(made, index, random))
                .toList();
    }

    private Submission labelled(Submission made, long index, SeededRandom random) {
        return new Submission(made.chain() + "-" + seed + "-" + index, made.chain(), made.network(), made.tx(),
                made.spent(), random.oneOf(RELAYS));
    }

    /** How many faults come before this one, or -1 for a good sample. The first n hold n * rate, rounded down. */
    long faultNumber(long index) {
        BigDecimal due = faultRate.multiply(BigDecimal.valueOf(index));
        long faultsBefore = due.longValue();
        return due.add(faultRate).longValue() == faultsBefore ? -1 : faultsBefore;
    }
}
