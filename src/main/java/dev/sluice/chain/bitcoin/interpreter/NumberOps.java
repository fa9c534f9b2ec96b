package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Budget;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import java.math.BigInteger;

/** The opcodes that compute on numbers. Division and right shifts round towards zero. */
final class NumberOps {
    // Multiplication and division take time in proportion to the product of their operands' lengths.
    private static final int PRODUCT_MULTIPLIED_IN_A_STEP = 1024;
    private static final int PRODUCT_DIVIDED_IN_A_STEP = 256;
    private static final int LEAST_BLOCK_DIVIDED = 320;

    private NumberOps() {}

    static void unary(int opcode, ScriptStacks stack) {
        BigInteger a = stack.peekNumber(0);
        stack.drop(1);
        stack.pushNumber(switch (opcode) {
            case Op.OP_1ADD -> a.add(BigInteger.ONE);
            case Op.OP_1SUB -> a.subtract(BigInteger.ONE);
            case Op.OP_2MUL -> a.shiftLeft(1);
            case Op.OP_2DIV -> shiftRight(a, 1);
            case Op.NEGATE -> a.negate();
            case Op.ABS -> a.abs();
            case Op.NOT -> truth(a.signum() == 0);
            case Op.OP_0NOTEQUAL -> truth(a.signum() != 0);
            default -> throw new IllegalArgumentException("not a unary opcode: " + opcode);
        });
    }

    static void binary(int opcode, ScriptStacks stack, Budget budget) {
        BigInteger a = stack.peekNumber(1);
        BigInteger b = stack.peekNumber(0);
        stack.drop(2);
        stack.pushNumber(switch (opcode) {
            case Op.ADD -> a.add(b);
            case Op.SUB -> a.subtract(b);
            case Op.MUL -> multiply(a, b, budget);
            case Op.DIV -> a.divide(divisor(a, b, budget, ScriptError.DIV_BY_ZERO));
            case Op.MOD -> a.remainder(divisor(a, b, budget, ScriptError.MOD_BY_ZERO));
            case Op.BOOLAND -> truth(a.signum() != 0 && b.signum() != 0);
            case Op.BOOLOR -> truth(a.signum() != 0 || b.signum() != 0);
            case Op.NUMEQUAL, Op.NUMEQUALVERIFY -> truth(a.equals(b));
            case Op.NUMNOTEQUAL -> truth(!a.equals(b));
            case Op.LESSTHAN -> truth(a.compareTo(b) < 0);
            case Op.GREATERTHAN -> truth(a.compareTo(b) > 0);
            case Op.LESSTHANOREQUAL -> truth(a.compareTo(b) <= 0);
            case Op.GREATERTHANOREQUAL -> truth(a.compareTo(b) >= 0);
            case Op.MIN -> a.min(b);
            case Op.MAX -> a.max(b);
            default -> throw new IllegalArgumentException("not a binary opcode: " + opcode);
        });
    }

    static void within(ScriptStacks stack) {
        BigInteger value = stack.peekNumber(2);
        BigInteger from = stack.peekNumber(1);
        BigInteger to = stack.peekNumber(0);
        stack.drop(3);
        stack.push(from.compareTo(value) <= 0 && value.compareTo(to) < 0);
    }

    /** LSHIFTNUM or RSHIFTNUM. */
    static void shift(int opcode, ScriptStacks stack, Budget budget) {
        stack.require(2);
        long bits = stack.peekCount(0);
        if (bits < 0) {
            throw new ScriptException(ScriptError.INVALID_NUMBER_RANGE, "the shift is negative");
        }
        BigInteger a = stack.peekNumber(1);
        stack.drop(2);
        if (opcode == Op.RSHIFTNUM) {
            if (bits > Integer.MAX_VALUE) {
                throw new ScriptException(ScriptError.BIG_INT);
            }
            stack.pushNumber(shiftRight(a, (int) bits));
            return;
        }
        // Nodes check the shift against the limit even when the number is zero.
        long length = a.signum() == 0 ? bits / 8 : (a.abs().bitLength() + bits) / 8 + 1;
        if (length > stack.limits().numberBytes()) {
            throw ScriptException.overLimit(ScriptError.SCRIPTNUM_OVERFLOW, length, stack.limits().numberBytes());
        }
        stack.borrow(length);
        budget.copy(length);
        stack.pushNumber(a.shiftLeft((int) bits));
    }

    // Needs no memory check: the step limit is reached long before a product could be large.
    private static BigInteger multiply(BigInteger a, BigInteger b, Budget budget) {
        budget.step(length(a) * length(b) / PRODUCT_MULTIPLIED_IN_A_STEP);
        return a.multiply(b);
    }

    private static BigInteger divisor(BigInteger a, BigInteger b, Budget budget, ScriptError ifZero) {
        if (b.signum() == 0) {
            throw new ScriptException(ifZero);
        }
        // Each word of the quotient has a fixed cost too, about that of 64 more bytes of divisor.
        budget.step(1 + length(a) * (length(b) + 64) / PRODUCT_DIVIDED_IN_A_STEP);
        // BigInteger copies the whole quotient for each divisor's length of the dividend.
        budget.copy(length(a) * length(a) / Math.max(length(b), LEAST_BLOCK_DIVIDED) / 2);
        return b;
    }

    private static BigInteger shiftRight(BigInteger a, int bits) {
        BigInteger magnitude = a.abs().shiftRight(bits);
        return a.signum() < 0 ? magnitude.negate() : magnitude;
    }

    private static long length(BigInteger number) {
        return number.bitLength() / 8 + 1L;
    }

    private static BigInteger truth(boolean value) {
        return value ? BigInteger.ONE : BigInteger.ZERO;
    }
}
