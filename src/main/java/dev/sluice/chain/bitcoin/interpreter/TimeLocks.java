package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.wire.Input;

/** The opcodes that compare a number with the transaction's lock time (BIP-65) or the input's sequence (BIP-112). */
final class TimeLocks {
    private static final int OPERAND_BYTES = 5;
    /** Lock times from here on are times, and those below are heights. */
    private static final long FIRST_TIME = 500_000_000;
    private static final long SEQUENCE_DISABLED = 1L << 31;
    private static final long SEQUENCE_IS_TIME = 1L << 22;
    private static final long SEQUENCE_VALUE = 0xffff;

    private TimeLocks() {}

    static void checkLockTime(ScriptStacks stack, InputContext spend) {
        long wanted = operand(stack);
        long lockTime = spend.tx().lockTime();
        if ((wanted < FIRST_TIME) != (lockTime < FIRST_TIME)) {
            throw unmet("of the script's lock time, " + wanted + ", and the transaction's, " + lockTime
                    + ", one is a height and one a time");
        }
        if (wanted > lockTime) {
            throw unmet("the script needs a lock time of " + wanted + ", and the transaction has " + lockTime);
        }
        if (spend.input().sequence() == Input.FINAL_SEQUENCE) {
            throw unmet("the input's sequence is final, which turns the lock time off");
        }
    }

    static void checkSequence(ScriptStacks stack, InputContext spend) {
        long wanted = operand(stack);
        if ((wanted & SEQUENCE_DISABLED) != 0) {
            return;
        }
        long sequence = spend.input().sequence();
        if (Integer.compareUnsigned(spend.tx().version(), 2) < 0) {
            throw unmet("a relative time lock needs version 2, and the transaction has " + spend.tx().version());
        }
        if ((sequence & SEQUENCE_DISABLED) != 0) {
            throw unmet("the input's sequence, " + sequence + ", turns relative time locks off");
        }
        if ((wanted & SEQUENCE_IS_TIME) != (sequence & SEQUENCE_IS_TIME)) {
            throw unmet("of the script's age and the input's sequence, one counts blocks and one time");
        }
        if ((wanted & SEQUENCE_VALUE) > (sequence & SEQUENCE_VALUE)) {
            throw unmet("the script needs an age of " + (wanted & SEQUENCE_VALUE) + ", and the input's sequence gives "
                    + (sequence & SEQUENCE_VALUE));
        }
    }

    private static long operand(ScriptStacks stack) {
        long operand = stack.peekShortNumber(0, OPERAND_BYTES);
        if (operand < 0) {
            throw new ScriptException(ScriptError.NEGATIVE_LOCKTIME, "the time lock is negative: " + operand);
        }
        return operand;
    }

    private static ScriptException unmet(String why) {
        return new ScriptException(ScriptError.UNSATISFIED_LOCKTIME, why);
    }
}
