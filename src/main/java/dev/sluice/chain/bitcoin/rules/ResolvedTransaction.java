package dev.sluice.chain.bitcoin.rules;

import dev.sluice.chain.bitcoin.envelope.Unpacked;
import dev.sluice.chain.bitcoin.lock.Addresses;
import dev.sluice.chain.bitcoin.lock.Lock;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A decoded transaction with the outputs that it spends, and the rules for spending them. */
public record ResolvedTransaction(Dialect dialect, String network, Transaction tx, List<SpentOutput> supplied,
        List<Output> spent) {

    /** Throws {@link RejectedException} if the transaction does not decode, or a spent output is missing or bad. */
    public static ResolvedTransaction of(Submission submission, Dialect dialect) {
        return of(dialect.unpack(submission), submission.network(), dialect);
    }

    static ResolvedTransaction of(Unpacked unpacked, String network, Dialect dialect) {
        List<SpentOutput> supplied = unpacked.spent().get();
        return new ResolvedTransaction(dialect, network, unpacked.tx(), supplied,
                SpentOutputs.decode(unpacked.tx(), supplied));
    }

    public RuleSet rules(int input) {
        return dialect.scriptRules(network, tx, spent.get(input), supplied.get(input).height());
    }

    public Lock lock(int input) {
        return Lock.of(tx.inputs().get(input), spent.get(input), rules(input), Addresses.of(network));
    }

    /** With the spent outputs of two inputs exchanged. */
    public ResolvedTransaction swapSpent(int one, int other) {
        List<SpentOutput> newSupplied = new ArrayList<>(supplied);
        List<Output> newSpent = new ArrayList<>(spent);
        Collections.swap(newSupplied, one, other);
        Collections.swap(newSpent, one, other);
        return new ResolvedTransaction(dialect, network, tx, newSupplied, newSpent);
    }
}
