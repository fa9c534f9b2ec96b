package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Budget;
import dev.sluice.chain.bitcoin.script.Numbers;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;

/** The opcodes that compare, hash, join, cut and mask byte strings. */
final class ByteOps {
    private static final int SHA1_SLOWNESS = 2;
    private static final int RIPEMD_SLOWNESS = 8;

    private ByteOps() {}

    static void equal(ScriptStacks stack, Budget budget) {
        stack.require(2);
        Bytes b = stack.pop();
        Bytes a = stack.pop();
        budget.copy(Math.min(a.length(), b.length()));
        stack.push(a.equals(b));
    }

    static void hash(int opcode, ScriptStacks stack, Budget budget) {
        Bytes item = stack.pop();
        stack.push(switch (opcode) {
            case Op.RIPEMD160 -> ripemd160(item, budget);
            case Op.SHA1 -> sha1(item, budget);
            case Op.SHA256 -> sha256(item, budget);
            case Op.HASH160 -> ripemd160(sha256(item, budget), budget);
            case Op.HASH256 -> sha256(sha256(item, budget), budget);
            default -> throw new IllegalArgumentException("not a hash opcode: " + opcode);
        });
    }

    static Bytes sha256(Bytes item, Budget budget) {
        budget.hash(item.length());
        budget.step(2);
        return Bytes.wrap(item.read(Hashes::sha256));
    }

    static void concatenate(ScriptStacks stack, Budget budget) {
        stack.require(2);
        Bytes b = stack.pop();
        Bytes a = stack.pop();
        int length = reserve((long) a.length() + b.length(), stack, budget);
        stack.push(new WireWriter(length).bytes(a).bytes(b).toBytes());
    }

    static void split(ScriptStacks stack, Budget budget) {
        Bytes item = stack.peek(1);
        int at = inRange(stack.peekCount(0), item.length(), ScriptError.INVALID_SPLIT_RANGE);
        stack.drop(2);
        pushPart(item.slice(0, at), stack, budget);
        pushPart(item.slice(at), stack, budget);
    }

    static void substring(ScriptStacks stack, Budget budget) {
        Bytes item = stack.peek(2);
        long length = stack.peekTruncatedCount(0);
        int from = inRange(stack.peekTruncatedCount(1), item.length() - 1, ScriptError.INVALID_NUMBER_RANGE);
        int to = from + inRange(length, item.length() - from, ScriptError.INVALID_NUMBER_RANGE);
        stack.drop(3);
        pushPart(item.slice(from, to), stack, budget);
    }

    /** LEFT or RIGHT. */
    static void end(int opcode, ScriptStacks stack, Budget budget) {
        Bytes item = stack.peek(1);
        int length = inRange(stack.peekTruncatedCount(0), item.length(), ScriptError.INVALID_NUMBER_RANGE);
        stack.drop(2);
        pushPart(opcode == Op.LEFT ? item.slice(0, length) : item.slice(item.length() - length), stack, budget);
    }

    static void numberToBytes(ScriptStacks stack, Budget budget) {
        Bytes number = stack.peek(1);
        int length = inRange(stack.peekCount(0), stack.limits().pushBytes(), ScriptError.PUSH_SIZE);
        stack.drop(2);
        budget.scan(2L * number.length());
        if (Numbers.minimalLength(number) > length) {
            throw new ScriptException(ScriptError.IMPOSSIBLE_ENCODING);
        }
        stack.push(Numbers.resize(number, reserve(length, stack, budget)));
    }

    static void bytesToNumber(ScriptStacks stack, Budget budget) {
        Bytes item = stack.pop();
        budget.scan(2L * item.length());
        int length = Numbers.minimalLength(item);
        if (length > stack.limits().numberBytes()) {
            throw new ScriptException(ScriptError.INVALID_NUMBER_RANGE,
                    "the number has " + length + " bytes, over the limit of " + stack.limits().numberBytes());
        }
        stack.push(Numbers.resize(item, reserve(length, stack, budget)));
    }

    static void invert(ScriptStacks stack, Budget budget) {
        byte[] bytes = popToChange(stack, budget);
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) ~bytes[i];
        }
        stack.push(Bytes.wrap(bytes));
    }

    /** AND, OR or XOR. */
    static void mask(int opcode, ScriptStacks stack, Budget budget) {
        stack.require(2);
        Bytes mask = stack.pop();
        if (mask.length() != stack.peek(0).length()) {
            throw new ScriptException(ScriptError.INVALID_OPERAND_SIZE,
                    "the two items differ in length: " + stack.peek(0).length() + " and " + mask.length() + " bytes");
        }
        byte[] bytes = popToChange(stack, budget);
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) switch (opcode) {
                case Op.AND -> bytes[i] & mask.at(i);
                case Op.OR -> bytes[i] | mask.at(i);
                default -> bytes[i] ^ mask.at(i);
            };
        }
        stack.push(Bytes.wrap(bytes));
    }

    /** LSHIFT or RSHIFT, across a big-endian string that keeps its length. */
    static void shift(int opcode, ScriptStacks stack, Budget budget) {
        Bytes item = stack.peek(1);
        long bits = stack.peekCount(0);
        if (bits < 0) {
            throw new ScriptException(ScriptError.INVALID_NUMBER_RANGE, "the shift is negative");
        }
        stack.drop(2);
        stack.reserve(item.length());
        budget.scan(3L * item.length());
        long leftwards = opcode == Op.LSHIFT ? bits : -bits;
        long wholeBytes = Math.floorDiv(leftwards, 8);
        int rest = Math.floorMod(leftwards, 8);
        byte[] bytes = new byte[item.length()];
        for (int i = 0; i < bytes.length; i++) {
            int pair = atOrZero(item, i + wholeBytes) << 8 | atOrZero(item, i + wholeBytes + 1);
            bytes[i] = (byte) (pair >>> (8 - rest));
        }
        stack.push(Bytes.wrap(bytes));
    }

    private static Bytes sha1(Bytes item, Budget budget) {
        budget.hash(item.length(), SHA1_SLOWNESS);
        budget.step(2);
        return Bytes.wrap(item.read(Hashes::sha1));
    }

    private static Bytes ripemd160(Bytes item, Budget budget) {
        budget.hash(item.length(), RIPEMD_SLOWNESS);
        return Bytes.wrap(item.read(Hashes::ripemd160));
    }

    private static int atOrZero(Bytes item, long index) {
        return index >= 0 && index < item.length() ? item.at((int) index) : 0;
    }

    private static byte[] popToChange(ScriptStacks stack, Budget budget) {
        Bytes item = stack.pop();
        stack.reserve(item.length());
        budget.scan(item.length());
        return item.toArray();
    }

    // Pushes a copy. A slice would keep its whole parent in memory, uncounted.
    private static void pushPart(Bytes part, ScriptStacks stack, Budget budget) {
        reserve(part.length(), stack, budget);
        stack.push(Bytes.wrap(part.toArray()));
    }

    private static int reserve(long length, ScriptStacks stack, Budget budget) {
        if (length > stack.limits().pushBytes()) {
            throw ScriptException.overLimit(ScriptError.PUSH_SIZE, length, stack.limits().pushBytes());
        }
        stack.reserve(length);
        budget.copy(length);
        return (int) length;
    }

    private static int inRange(long value, int most, ScriptError error) {
        if (value < 0 || value > most) {
            throw new ScriptException(error, "a size or position is " + (value < 0 ? "negative" : "over " + most));
        }
        return (int) value;
    }
}
