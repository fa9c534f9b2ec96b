package dev.sluice;

import dev.sluice.chain.Chains;
import dev.sluice.core.Received;
import dev.sluice.core.Submission;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Takes the names of chains and networks as the command line does: in any case, and chains by their tickers too. */
record AliasValidator(Validator exact) implements Validator {
    @Override
    public <T> List<Verdict> validate(List<T> records, Function<? super T, ? extends Received> reader) {
        return exact.validate(records, record -> canonical(reader.apply(record)));
    }

    private static Received canonical(Received received) {
        if (!(received instanceof Submission given)) {
            return received;
        }
        String chain = Chains.canonicalName(given.chain());
        // The verdict on an unknown chain repeats the name as it was given.
        return Chains.named(chain).isEmpty()
                ? given
                : new Submission(given.id(), chain, given.network().strip().toLowerCase(Locale.ROOT), given.tx(),
                        given.spent(), given.relay());
    }

    @Override
    public void close() {
        exact.close();
    }
}
