package dev.sluice.chain.generic.rules;

import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Input;
import dev.sluice.chain.generic.wire.Output;
import dev.sluice.chain.generic.wire.Transaction;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.spi.RejectedException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rules for a transaction as a whole. */
final class TransactionRules {
    private TransactionRules() {}

    /** Returns the spent outputs, or throws {@link RejectedException}. */
    static List<Output> check(Transaction tx, Submission submission) {
        if (!tx.network().equals(submission.network())) {
            throw new RejectedException(Reason.WRONG_NETWORK,
                    "the transaction is for the network " + tx.network() + ", not " + submission.network());
        }
        checkInputs(tx.inputs());
        checkNewLocks(tx.outputs());
        List<Output> spent = spentOutputs(submission.spent(), tx.inputs().size());
        BigInteger taken = total(spent);
        BigInteger paid = total(tx.outputs());
        if (paid.compareTo(taken) > 0) {
            throw new RejectedException(Reason.INVALID_TRANSACTION,
                    "the outputs come to " + paid + ", the inputs to only " + taken);
        }
        return spent;
    }

    private static void checkInputs(List<Input> inputs) {
        if (inputs.isEmpty()) {
            throw new RejectedException(Reason.INVALID_TRANSACTION, "the transaction has no inputs");
        }
        // Strings are comparable, which keeps the map quick when a sender makes their hash codes collide.
        Map<String, Integer> seen = new HashMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            Integer earlier = seen.putIfAbsent(inputs.get(i).txId() + ":" + inputs.get(i).index(), i);
            if (earlier != null) {
                throw new RejectedException(Rejection
                        .of(Reason.INVALID_TRANSACTION, "it spends the same output as input " + earlier).atInput(i));
            }
        }
    }

    /** A lock that can't be opened would lose its value, or a whole key group. */
    private static void checkNewLocks(List<Output> outputs) {
        for (int i = 0; i < outputs.size(); i++) {
            try {
                LockRules.check(outputs.get(i).lock());
            } catch (RejectedException e) {
                throw new RejectedException(e.rejection().reason(), "output " + i + ": " + e.rejection().message());
            }
        }
    }

    private static List<Output> spentOutputs(List<SpentOutput> supplied, int inputs) {
        if (supplied.size() > inputs) {
            throw new RejectedException(Reason.MALFORMED_RECORD,
                    "'spent' has " + supplied.size() + " entries, but the input count is " + inputs);
        }
        List<Output> spent = new ArrayList<>();
        for (int i = 0; i < inputs; i++) {
            try {
                if (i >= supplied.size() || supplied.get(i).isMissing()) {
                    throw new RejectedException(Reason.MISSING_SPENT_OUTPUT, "its spent output was not supplied");
                }
                spent.add(Decoder.spentOutput(supplied.get(i).output()));
            } catch (RejectedException e) {
                throw new RejectedException(e.rejection().atInput(i));
            }
        }
        return spent;
    }

    private static BigInteger total(List<Output> outputs) {
        return outputs.stream().map(output -> BigInteger.valueOf(output.value())).reduce(BigInteger.ZERO,
                BigInteger::add);
    }
}
