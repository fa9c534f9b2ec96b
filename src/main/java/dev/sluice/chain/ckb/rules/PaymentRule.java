package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Cell;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/**
 * Lets anyone spend a cell who returns it with more CKB or tokens (RFC 26). Follows {@code check_payment_unlock} in
 * {@code anyone_can_pay.c}, and its older copy in Omnilock's {@code omni_lock_acp.h}, which has three bugs.
 */
final class PaymentRule {
    private static final int MAX_INPUTS = 255;
    // Omnilock does not clear its table of inputs. The start of it was seen to be zero, and the end was not.
    private static final int MAX_PREDICTABLE_OMNILOCK_INPUTS = 100;
    private static final int TYPE_HASH_BYTES = 32;
    private static final int EXIT_AMOUNT = -42;
    private static final int EXIT_TOO_MANY_INPUTS = -43;
    private static final int EXIT_NO_PAIR = -44;
    private static final int EXIT_DUPLICATED_INPUTS = -45;
    private static final int EXIT_DUPLICATED_OUTPUTS = -46;

    private final BigInteger minShannons;
    private final BigInteger minTokens;
    private final boolean isOmnilock;

    /** Each exponent is a byte: of the least CKB, then of the fewest tokens. A minimum that has none is 0. */
    private PaymentRule(Bytes exponents, boolean isOmnilock) {
        this.minShannons = minimum(exponents, 0, Long.SIZE);
        this.minTokens = minimum(exponents, 1, Cell.AMOUNT_BYTES * Byte.SIZE);
        this.isOmnilock = isOmnilock;
    }

    static PaymentRule ofAnyoneCanPay(Bytes exponents) {
        return new PaymentRule(exponents, false);
    }

    static PaymentRule ofOmnilock(Bytes exponents) {
        return new PaymentRule(exponents, true);
    }

    String description() {
        return "a payment with no signature; the minimum in shannons is " + minShannons + ", and in tokens "
                + minTokens;
    }

    /** Pairs each of the group's inputs with exactly one output that has the same lock and type. */
    void check(ScriptGroup group) {
        checkInputs(group);
        Set<Integer> paired = new HashSet<>();
        boolean followsTokens = false;
        for (int output : group.resolved().outputsUnder(group.lock())) {
            Cell cell = group.resolved().tx().outputs().get(output);
            checkData(cell, "output " + output);
            if (isOmnilock && followsTokens && cell.type() == null) {
                throw Lock.unsupported("output " + output + " has no type and follows a token output, so Omnilock "
                        + "would read that output's amount again");
            }
            followsTokens |= cell.type() != null;
            pair(group, output, cell, paired);
        }
        for (int input : group.inputs()) {
            if (!paired.contains(input)) {
                throw failure(EXIT_NO_PAIR, "no output has the lock and type of input " + input);
            }
        }
    }

    private void checkInputs(ScriptGroup group) {
        int count = group.inputs().size();
        if (isOmnilock && count > MAX_PREDICTABLE_OMNILOCK_INPUTS) {
            throw Lock.unsupported("the payment has " + count + " inputs under one Omnilock, which may read "
                    + "uninitialised memory above " + MAX_PREDICTABLE_OMNILOCK_INPUTS);
        }
        int previousDataBytes = TYPE_HASH_BYTES;
        for (int input : group.inputs().subList(0, Math.min(count, MAX_INPUTS + 1))) {
            Cell cell = group.resolved().spent().get(input);
            // Omnilock takes the previous input's data length for the size of its type hash buffer.
            if (isOmnilock && cell.type() != null && previousDataBytes < TYPE_HASH_BYTES) {
                throw failure(SighashAll.EXIT_SYSCALL, "Omnilock fails on input " + input + ", which has a type and "
                        + "follows an input with under 32 bytes of data");
            }
            checkData(cell, "input " + input);
            previousDataBytes = cell.data().length();
        }
        if (count > MAX_INPUTS) {
            throw failure(EXIT_TOO_MANY_INPUTS, count + " inputs have this lock, and the limit is " + MAX_INPUTS);
        }
    }

    private void pair(ScriptGroup group, int output, Cell after, Set<Integer> paired) {
        int match = -1;
        for (int input : group.inputs()) {
            Cell before = group.resolved().spent().get(input);
            if (!Objects.equals(before.type(), after.type())) {
                continue;
            }
            checkAmounts(before, after, "input " + input + " to output " + output);
            if (match >= 0) {
                throw failure(EXIT_DUPLICATED_INPUTS,
                        "inputs " + match + " and " + input + " are merged into output " + output);
            }
            if (!paired.add(input)) {
                throw failure(EXIT_DUPLICATED_OUTPUTS, "output " + output + " is a second one for input " + input);
            }
            match = input;
        }
        if (match < 0) {
            throw failure(EXIT_NO_PAIR, "no input has the lock and type of output " + output);
        }
    }

    /** One of the two amounts must grow by its minimum. The other must do so too, or stay as it is. */
    private void checkAmounts(Cell before, Cell after, String pair) {
        BigInteger shannons = shannons(after).subtract(shannons(before));
        BigInteger tokens = after.tokenAmount().subtract(before.tokenAmount());
        boolean enoughShannons = shannons.compareTo(minShannons) >= 0;
        boolean enoughTokens = tokens.compareTo(minTokens) >= 0;
        if (!((enoughShannons && (enoughTokens || tokens.signum() == 0)) || (enoughTokens && shannons.signum() == 0))) {
            throw failure(EXIT_AMOUNT,
                    "from " + pair + " the shannons change by " + shannons + " (minimum " + minShannons
                            + ") and the tokens by " + tokens + " (minimum " + minTokens
                            + "); each must reach its minimum, or one must and the other stay the same");
        }
    }

    private static void checkData(Cell cell, String name) {
        if (cell.type() == null && !cell.data().isEmpty()) {
            throw failure(SighashAll.EXIT_ENCODING, name + " has data and no type");
        }
        if (cell.type() != null && cell.data().length() < Cell.AMOUNT_BYTES) {
            throw failure(SighashAll.EXIT_ENCODING,
                    name + " has a type and " + cell.data().length() + " bytes of data, too few for a token amount");
        }
    }

    private static BigInteger minimum(Bytes exponents, int index, int bits) {
        return index < exponents.length()
                ? BigInteger.TEN.pow(exponents.at(index)).min(BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE))
                : BigInteger.ZERO;
    }

    private static BigInteger shannons(Cell cell) {
        return Molecule.unsigned(Encoding.u64(cell.capacity()));
    }

    private static RejectedException failure(int exit, String problem) {
        return Lock.failure(Reason.SCRIPT_FAILED, exit, "neither signed nor a valid payment: " + problem);
    }
}
