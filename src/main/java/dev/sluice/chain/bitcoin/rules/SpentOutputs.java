package dev.sluice.chain.bitcoin.rules;

import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.List;

/** Decodes the spent outputs that came with a transaction. */
final class SpentOutputs {
    private SpentOutputs() {}

    /** One for each input, or throws {@link RejectedException}. */
    static List<Output> decode(Transaction tx, List<SpentOutput> supplied) {
        int inputs = tx.inputs().size();
        if (supplied.size() > inputs) {
            throw new RejectedException(Reason.MALFORMED_RECORD,
                    "spent has " + supplied.size() + " entries, more than the input count of " + inputs);
        }
        List<Output> outputs = new ArrayList<>(inputs);
        for (int i = 0; i < inputs; i++) {
            if (i == supplied.size() || supplied.get(i).isMissing()) {
                throw fault(i, Reason.MISSING_SPENT_OUTPUT,
                        "the output that it spends, " + tx.inputs().get(i).outPoint() + ", was not supplied");
            }
            outputs.add(decode(i, supplied.get(i)));
        }
        return outputs;
    }

    private static Output decode(int input, SpentOutput supplied) {
        if (supplied.height() != null && supplied.height() < 0) {
            throw fault(input, Reason.MALFORMED_RECORD, "its spent output has the height " + supplied.height());
        }
        try {
            return Output.decode(supplied.output());
        } catch (RejectedException e) {
            throw fault(input, Reason.MALFORMED_RECORD,
                    "its spent output is not an 8-byte value and a script with its length: " + e.rejection().message());
        }
    }

    private static RejectedException fault(int input, Reason reason, String message) {
        return new RejectedException(Rejection.of(reason, message).atInput(input));
    }
}
