package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Cell;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.chain.ckb.wire.Script;
import dev.sluice.chain.ckb.wire.Since;
import dev.sluice.chain.ckb.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The node's rules that need no chain state, in the node's order: {@code NonContextualTransactionVerifier},
 * {@code resolve_transaction}, {@code SinceVerifier} (RFC 17) and {@code CapacityVerifier}. Native codes are its RPC's.
 */
final class TransactionRules {
    static final String FAILED_TO_VERIFY = "-302";

    private static final String FAILED_TO_RESOLVE = "-301";
    private static final String MALFORMED_FOR_POOL = "-1108";
    /** The node counts cells after expanding dep groups, and each dep gives at least one. */
    private static final int MAX_CELL_DEPS = 2048;
    private static final Bytes NULL_OUT_POINT = Bytes.fromHex("00".repeat(32) + "ffffffff");
    private static final CodeId DAO = CodeId
            .parse("82d76d1b75fe2fd9a27dfbaa65a039221a380d76c926f378d3f81cf3e7e13f2e:type");
    private static final Bytes DEPOSIT_DATA = Encoding.u64(0);

    private TransactionRules() {}

    /** Returns the spent cells, one for each input, or throws {@link RejectedException}. */
    static List<Cell> check(Transaction tx, List<SpentOutput> supplied) {
        checkShape(tx);
        checkOutPoints(tx);
        List<Cell> spent = resolve(tx, supplied);
        checkDepCount(tx);
        checkBalance(tx, spent);
        checkSince(tx);
        checkOccupiedCapacity(tx);
        checkHashTypes(tx, "type script", Cell::type);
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
        checkHashTypes(tx, "lock", Cell::lock);
    }

    private static void checkHashTypes(Transaction tx, String what, Function<Cell, @Nullable Script> scriptOf) {
        for (int i = 0; i < tx.outputs().size(); i++) {
            Script script = scriptOf.apply(tx.outputs().get(i));
            if (script != null && !script.code().isUsable()) {
                throw invalid("output " + i + ": its " + what + " has hash type " + script.code().hashType()
                        + ", not 0, 1, 2 or 4");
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

    private static void checkDepCount(Transaction tx) {
        if (tx.cellDeps().size() > MAX_CELL_DEPS) {
            throw new RejectedException(Rejection.of(Reason.LIMIT_EXCEEDED,
                    "the transaction has " + tx.cellDeps().size() + " cell deps, the limit is " + MAX_CELL_DEPS)
                    .withNativeCode(FAILED_TO_RESOLVE));
        }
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
        long in = totalCapacity(spent, "inputs");
        long out = totalCapacity(tx.outputs(), "outputs");
        if (Long.compareUnsigned(out, in) > 0 && spent.stream().noneMatch(TransactionRules::earnsInterest)) {
            throw invalid("the outputs hold " + Long.toUnsignedString(out) + " shannons, the inputs only "
                    + Long.toUnsignedString(in), MALFORMED_FOR_POOL);
        }
    }

    /** All that these rules read of a spent cell's data is whether it is a DAO deposit's. */
    static SpentOutput significant(Cell cell) {
        boolean isDeposit = cell.type() != null && cell.type().code().equals(DAO) && !earnsInterest(cell);
        return new SpentOutput(cell.output(), isDeposit ? cell.data() : Bytes.EMPTY, null);
    }

    /** Whether it is a withdrawing DAO cell (RFC 23). Its interest can't be computed without block headers. */
    private static boolean earnsInterest(Cell cell) {
        return cell.type() != null && cell.type().code().equals(DAO) && !cell.data().equals(DEPOSIT_DATA);
    }

    private static long totalCapacity(List<Cell> cells, String what) {
        long total = 0;
        for (Cell cell : cells) {
            total += cell.capacity();
            if (Long.compareUnsigned(total, cell.capacity()) < 0) {
                throw invalid("the capacities of the " + what + " overflow 64 bits", MALFORMED_FOR_POOL);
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
        return invalid(message, FAILED_TO_VERIFY);
    }

    private static RejectedException invalid(String message, String code) {
        return new RejectedException(Rejection.of(Reason.INVALID_TRANSACTION, message).withNativeCode(code));
    }

    private static RejectedException invalidInput(int input, String message, String code) {
        return new RejectedException(
                Rejection.of(Reason.INVALID_TRANSACTION, message).atInput(input).withNativeCode(code));
    }
}
