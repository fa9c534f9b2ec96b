package dev.sluice.chain.ckb;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.judge.RejectedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
/** The node's rules that need no chain state, in the node's order. Native codes are those of its RPC. */
final class TransactionRules {
    private static final String FAILED_TO_RESOLVE = "-301";
    private static final String FAILED_TO_VERIFY = "-302";
    private static final String MALFORMED_FOR_POOL = "-1108";
    private static final Bytes NULL_OUT_POINT = Bytes.fromHex("00".repeat(32) + "ffffffff");
    private static final CodeId DAO = CodeId
            .parse("82d76d1b75fe2fd9a27dfbaa65a039221a380d76c926f378d3f81cf3e7e13f2e:type");

    private TransactionRules() {}

    /** Returns the spent cells, one for each input, or throws {@link RejectedException}. */
    static List<Cell> check(Transaction tx, List<SpentOutput> supplied) {
        checkShape(tx);
        checkOutPoints(tx);
        List<Cell> spent = resolve(tx, supplied);
        checkSince(tx);
        checkBalance(tx, spent);
        checkOccupiedCapacity(tx);
        return spent;
    }

    private static void checkShape(Transaction tx) {
        if (tx.version() != 0) {
            throw invalid("the version is " + tx.version() + ", not 0");
        }
        if (tx.inputs().isEmpty() || tx.outputs().isEmpty()) {
            throw invalid("the transaction has no " + (tx.inputs().isEmpty() ? "inputs" : "outputs"));
        }
        requireDistinct(tx.cellDeps(), "cell dep");
        requireDistinct(tx.headerDeps(), "header dep");
        if (tx.dataCount() != tx.outputs().size()) {
            throw invalid("outputs has " + tx.outputs().size() + " entries and outputs_data " + tx.dataCount());
        }
        for (int i = 0; i < tx.outputs().size(); i++) {
            CodeId code = tx.outputs().get(i).lock().code();
            if (!code.isUsable()) {
                throw invalid("output " + i + ": its lock has hash type " + code.hashType() + ", not 0, 1, 2 or 4");
            }
        }
    }

    private static void requireDistinct(List<Bytes> deps, String what) {
        Map<Bytes, Integer> seen = new HashMap<>();
        for (int i = 0; i < deps.size(); i++) {
            Integer earlier = seen.putIfAbsent(deps.get(i), i);
            if (earlier != null) {
                throw invalid(what + " " + i + " repeats " + what + " " + earlier);
            }
        }
    }

    private static void checkOutPoints(Transaction tx) {
        Map<Bytes, Integer> seen = new HashMap<>();
        for (int i = 0; i < tx.inputs().size(); i++) {
            Bytes outPoint = tx.inputs().get(i).outPoint();
            if (outPoint.equals(NULL_OUT_POINT)) {
                boolean isCellbase = tx.inputs().size() == 1 && tx.witnesses().size() == 1;
                throw invalidInput(i, "spends the null out point, which only a block's cellbase may",
                        isCellbase ? MALFORMED_FOR_POOL : FAILED_TO_RESOLVE);
            }
            Integer earlier = seen.putIfAbsent(outPoint, i);
            if (earlier != null) {
                throw invalidInput(i, "spends the same cell as input " + earlier, FAILED_TO_RESOLVE);
            }
        }
    }

    private static List<Cell> resolve(Transaction tx, List<SpentOutput> supplied) {
        int inputs = tx.inputs().size();
        if (supplied.size() > inputs) {
            throw new RejectedException(Reason.MALFORMED_RECORD,
                    "more spent outputs (" + supplied.size() + ") than inputs (" + inputs + ")");
        }
        List<Cell> spent = new ArrayList<>(inputs);
        for (int i = 0; i < inputs; i++) {
            if (i >= supplied.size() || supplied.get(i).isMissing()) {
                throw new RejectedException(
                        Rejection.of(Reason.MISSING_SPENT_OUTPUT, "its spent cell was not supplied").atInput(i));
            }
            try {
                spent.add(Cell.decode(supplied.get(i).output(), supplied.get(i).data()));
            } catch (MoleculeException e) {
                throw new RejectedException(Rejection
                        .of(Reason.MALFORMED_RECORD, "its spent output is not a CellOutput: " + e.getMessage())
                        .atInput(i));
            }
        }
        return spent;
    }

    private static void checkSince(Transaction tx) {
        for (int i = 0; i < tx.inputs().size(); i++) {
            Since since = tx.inputs().get(i).since();
            if (!since.isWellFormed()) {
                throw invalidInput(i, "its since, " + since + ", is not well formed", FAILED_TO_VERIFY);
            }
        }
    }

    private static void checkBalance(Transaction tx, List<Cell> spent) {
        // A withdrawal from the DAO earns interest, which its type script checks.
        if (spent.stream().anyMatch(cell -> cell.type() != null && cell.type().code().equals(DAO))) {
            return;
        }
        long in = totalCapacity(spent, "inputs");
        long out = totalCapacity(tx.outputs(), "outputs");
        if (Long.compareUnsigned(out, in) > 0) {
            throw new RejectedException(Rejection.of(Reason.INVALID_TRANSACTION, "the outputs hold "
                    + Long.toUnsignedString(out) + " shannons, the inputs only " + Long.toUnsignedString(in))
                    .withNativeCode(MALFORMED_FOR_POOL));
        }
    }

    private static long totalCapacity(List<Cell> cells, String what) {
        long total = 0;
        for (Cell cell : cells) {
            total += cell.capacity();
            if (Long.compareUnsigned(total, cell.capacity()) < 0) {
                throw invalid("the capacities of the " + what + " overflow 64 bits");
            }
        }
        return total;
    }

    private static void checkOccupiedCapacity(Transaction tx) {
        for (int i = 0; i < tx.outputs().size(); i++) {
            Cell output = tx.outputs().get(i);
            if (Long.compareUnsigned(output.capacity(), output.occupiedCapacity()) < 0) {
                throw invalid("output " + i + " holds " + output.capacity() + " shannons, and its size needs "
                        + output.occupiedCapacity());
            }
        }
    }

    private static RejectedException invalid(String message) {
        return new RejectedException(
                Rejection.of(Reason.INVALID_TRANSACTION, message).withNativeCode(FAILED_TO_VERIFY));
    }

    private static RejectedException invalidInput(int input, String message, String code) {
        return new RejectedException(
                Rejection.of(Reason.INVALID_TRANSACTION, message).atInput(input).withNativeCode(code));
    }
}
