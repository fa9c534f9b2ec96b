package dev.sluice.spi;

import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes one chain's transactions, from its table of faults. Thread-safe, and keeps no state.
 *
 * @param <M> the maker of one sample, which has a method for a good transaction and one for each fault
 */
public abstract class TrafficGenerator<M> {
    private final String chain;
    private final Function<SeededRandom, M> maker;
    private final Function<M, Submission> good;
    private final Map<Reason, Function<M, Submission>> faulty;

    protected TrafficGenerator(String chain, Function<SeededRandom, M> maker, Function<M, Submission> good,
            Map<Reason, Function<M, Submission>> faulty) {
        this.chain = chain;
        this.maker = maker;
        this.good = good;
        this.faulty = Map.copyOf(faulty);
    }

    /** The chain's name, as submissions have it. */
    public final String chain() {
        return chain;
    }

    public final Set<Reason> faults() {
        return faulty.keySet();
    }

    /** An unlabelled transaction that the default policy rejects for exactly this fault, or accepts if it is null. */
    public final Submission make(SeededRandom random, @Nullable Reason fault) {
        return (fault == null ? good : Objects.requireNonNull(faulty.get(fault))).apply(maker.apply(random));
    }

    /** Two valid transactions that spend the same output, or none if the chain can't make them. */
    public List<Submission> rivals(SeededRandom random) {
        return List.of();
    }
}
