package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Cell;
import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Omnilock's supply mode (RFC 42): an info cell must record exactly the tokens that a transaction issues, up to a
 * maximum. Follows {@code check_supply} in {@code omni_lock_supply.h}.
 *
 * <p>One instance serves all the locks of a transaction, and remembers its sums, so that many locks cost no more than
 * one.
 */
final class SupplyRule {
    // An info cell's data is a version byte, the current supply, the maximum, the token's type hash, and anything.
    private static final int MAXIMUM_OFFSET = 17;
    private static final int TOKEN_OFFSET = 33;
    private static final int MIN_INFO_BYTES = 65;
    private static final int EXIT_DATA_TOO_LONG = 3;
    private static final int EXIT_INVALID_DATA = 4;
    private static final int EXIT_EXCEEDED = 90;
    private static final int EXIT_AMOUNT = 91;
    private static final int EXIT_BURN = 92;
    private static final int EXIT_NO_INFO_CELL = 93;

    private final Map<Bytes, List<Cell>> inputsByType;
    private final Map<Bytes, List<Cell>> outputsByType;
    private final Map<Bytes, Optional<RejectedException>> failureByInfoType = new HashMap<>();
    private final Map<Bytes, Total> inputTotals = new HashMap<>();
    private final Map<Bytes, Total> outputTotals = new HashMap<>();

    /** The tokens on one side of the transaction, unless they can't be added up. */
    private record Total(BigInteger amount, @Nullable RejectedException failure) {
        BigInteger get() {
            if (failure != null) {
                throw failure;
            }
            return amount;
        }
    }

    SupplyRule(List<Cell> inputs, List<Cell> outputs) {
        this.inputsByType = byTypeHash(inputs);
        this.outputsByType = byTypeHash(outputs);
    }

    void check(Bytes infoTypeHash) {
        Optional<RejectedException> failure = failureByInfoType.computeIfAbsent(infoTypeHash, _ -> {
            try {
                checkInfoCell(infoTypeHash);
                return Optional.empty();
            } catch (RejectedException e) {
                return Optional.of(e);
            }
        });
        if (failure.isPresent()) {
            throw failure.get();
        }
    }

    private void checkInfoCell(Bytes typeHash) {
        List<Cell> inputs = inputsByType.getOrDefault(typeHash, List.of());
        List<Cell> outputs = outputsByType.getOrDefault(typeHash, List.of());
        if (inputs.size() != 1 || outputs.size() != 1) {
            throw failure(inputs.size() > 1 || outputs.size() > 1 ? EXIT_INVALID_DATA : EXIT_NO_INFO_CELL,
                    "the inputs hold " + inputs.size() + " info cells and the outputs " + outputs.size()
                            + "; each must hold one");
        }
        Bytes before = inputs.getFirst().data();
        Bytes after = outputs.getFirst().data();
        if (Math.min(before.length(), after.length()) < MIN_INFO_BYTES || before.at(0) != 0 || after.at(0) != 0) {
            throw failure(EXIT_INVALID_DATA, "the info cell must have version 0 and at least 65 bytes of data");
        }
        if (!before.slice(MAXIMUM_OFFSET).equals(after.slice(MAXIMUM_OFFSET))) {
            throw failure(EXIT_INVALID_DATA, "the info cell changes in more than its current supply");
        }
        checkIssue(Molecule.unsigned(before.slice(1, MAXIMUM_OFFSET)),
                Molecule.unsigned(after.slice(1, MAXIMUM_OFFSET)),
                Molecule.unsigned(before.slice(MAXIMUM_OFFSET, TOKEN_OFFSET)),
                before.slice(TOKEN_OFFSET, MIN_INFO_BYTES));
    }

    private void checkIssue(BigInteger before, BigInteger after, BigInteger maximum, Bytes token) {
        if (before.max(after).compareTo(maximum) > 0) {
            throw failure(EXIT_EXCEEDED, "the supply of " + before.max(after) + " is above the maximum of " + maximum);
        }
        BigInteger spent = inputTotals.computeIfAbsent(token, _ -> total(inputsByType, token)).get();
        BigInteger issued = outputTotals.computeIfAbsent(token, _ -> total(outputsByType, token)).get().subtract(spent);
        if (issued.signum() < 0) {
            throw failure(EXIT_BURN, "the transaction burns " + issued.negate() + " tokens");
        }
        if (!before.add(issued).equals(after)) {
            throw failure(EXIT_AMOUNT,
                    "the transaction issues " + issued + " tokens, and the info cell records "
                            + after.subtract(before));
        }
    }

    private static Total total(Map<Bytes, List<Cell>> cellsByType, Bytes token) {
        BigInteger sum = BigInteger.ZERO;
        for (Cell cell : cellsByType.getOrDefault(token, List.of())) {
            if (cell.data().length() > Cell.AMOUNT_BYTES) {
                return new Total(sum, failure(EXIT_DATA_TOO_LONG,
                        "a token cell has " + cell.data().length() + " bytes of data, and the lock can read only 16"));
            }
            sum = sum.add(cell.tokenAmount());
            if (sum.bitLength() > Cell.AMOUNT_BYTES * Byte.SIZE) {
                return new Total(sum, failure(EXIT_AMOUNT, "the token amounts overflow 128 bits"));
            }
        }
        return new Total(sum, null);
    }

    private static Map<Bytes, List<Cell>> byTypeHash(List<Cell> cells) {
        Map<Bytes, List<Cell>> byType = new HashMap<>();
        for (Cell cell : cells) {
            if (cell.type() != null) {
                byType.computeIfAbsent(cell.type().hash(), _ -> new ArrayList<>()).add(cell);
            }
        }
        return byType;
    }

    private static RejectedException failure(int exit, String problem) {
        return Lock.failure(Reason.SCRIPT_FAILED, exit, "Omnilock's supply rule fails: " + problem);
    }
}
