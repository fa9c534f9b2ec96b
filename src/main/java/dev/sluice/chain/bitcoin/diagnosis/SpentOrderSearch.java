package dev.sluice.chain.bitcoin.diagnosis;

import dev.sluice.chain.bitcoin.rules.ResolvedTransaction;
import dev.sluice.chain.bitcoin.script.WitnessProgram;
import dev.sluice.spi.Cause;
import dev.sluice.spi.Trials;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Looks for an order of the spent outputs under which every input passes. */
final class SpentOrderSearch {
    /** Enough for six taproot inputs or some sixty others, and it leaves most of the trials to the other causes. */
    private static final int MAX_TRIALS = 3_000;
    private static final int MAX_INPUTS = 64;

    private final Function<ResolvedTransaction, ScriptRunner> runners;
    private final int failedInput;
    private final Trials trials;
    private final long stopAt;

    SpentOrderSearch(Function<ResolvedTransaction, ScriptRunner> runners, int failedInput, Trials trials) {
        this.runners = runners;
        this.failedInput = failedInput;
        this.trials = trials;
        this.stopAt = trials.left() - MAX_TRIALS;
    }

    Optional<Cause> search(ResolvedTransaction given) {
        int inputs = given.spent().size();
        ResolvedTransaction found = inputs < 2 || inputs > MAX_INPUTS ? null : place(given, 0);
        return Optional.ofNullable(found).map(order -> new Cause("spent-out-of-order",
                "The transaction is well signed, but spent is in the wrong order. List its entries in the order of the"
                        + " inputs: "
                        + order.supplied().stream().map(each -> String.valueOf(given.supplied().indexOf(each)))
                                .collect(Collectors.joining(", "))
                        + "."));
    }

    /** The inputs before this one have their outputs. */
    private @Nullable ResolvedTransaction place(ResolvedTransaction order, int input) {
        if (input == order.spent().size()) {
            return runners.apply(order).provesAll(each -> each == failedInput) ? order : null;
        }
        for (int other = input; other < order.spent().size() && trials.left() > stopAt; other++) {
            ResolvedTransaction swapped = order.swapSpent(input, other);
            ResolvedTransaction found = mayPass(swapped, input) ? place(swapped, input + 1) : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** A taproot signature covers all the spent outputs, so it can be tried only once they are all in place. */
    private boolean mayPass(ResolvedTransaction order, int input) {
        WitnessProgram program = WitnessProgram.parse(order.spent().get(input).script());
        return (program != null && program.isTaproot()) || runners.apply(order).run(input).failure() == null;
    }
}
