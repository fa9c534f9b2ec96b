package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Budget;
import dev.sluice.chain.bitcoin.script.Numbers;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.script.ScriptLimits;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.wire.WireReader;
import dev.sluice.core.Bytes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The main and alternate stacks, which share their limits. Depth 0 is the top. Items are shared, never changed. */
final class ScriptStacks {
    private static final Bytes TRUE = Numbers.encode(1);
    /** What an item takes on the heap beyond the overhead that BSV counts. */
    private static final int HEAP_OVERHEAD = 32;

    private final List<Bytes> main = new ArrayList<>();
    private final List<Bytes> alternate = new ArrayList<>();
    private final ScriptLimits limits;
    private final boolean minimalNumbers;
    private final boolean boundedResults;
    private final Budget budget;
    /** The size of both stacks, as BSV counts it. */
    private long heldBytes;
    /** Memory that the running opcode holds outside the stacks: its popped operands and their copies. */
    private long borrowedBytes;

    ScriptStacks(InputContext spend, SigVersion version, List<Bytes> items) {
        limits = spend.rules().limits(version);
        minimalNumbers = spend.has(ScriptFlag.MINIMALDATA);
        boundedResults = spend.has(ScriptFlag.UTXO_AFTER_GENESIS);
        budget = spend.budget();
        budget.step(items.size());
        for (Bytes item : items) {
            push(item);
        }
    }

    ScriptLimits limits() {
        return limits;
    }

    int size() {
        return main.size();
    }

    /** The main stack as it is now, from the bottom. */
    List<Bytes> snapshot() {
        return new ArrayList<>(main);
    }

    void require(long count) {
        if (count > main.size()) {
            throw new ScriptException(ScriptError.INVALID_STACK_OPERATION,
                    "the stack has too few items: " + main.size() + " of the " + count + " needed");
        }
    }

    /** Frees what the opcode borrowed, and checks the number of items that it left. */
    void endOpcode() {
        borrowedBytes = 0;
        int count = main.size() + alternate.size();
        if (count > limits.stackItems()) {
            throw new ScriptException(ScriptError.STACK_SIZE,
                    "the stacks hold " + count + " items, over the limit of " + limits.stackItems());
        }
    }

    /** Fails unless one more item of this length would fit. Call it before making a long item. */
    void reserve(long length) {
        long total = heldBytes + length + ScriptLimits.ITEM_OVERHEAD;
        if (total > limits.stackBytes()) {
            throw new ScriptException(ScriptError.STACK_SIZE,
                    "the stacks would hold " + total + " bytes, over the limit of " + limits.stackBytes());
        }
        hold(total);
    }

    /** Fails unless the running opcode may use this much more memory off the stacks. */
    void borrow(long length) {
        borrowedBytes += length;
        hold(heldBytes);
    }

    Bytes peek(int depth) {
        require(depth + 1L);
        return main.get(main.size() - 1 - depth);
    }

    void push(Bytes item) {
        reserve(item.length());
        heldBytes += weight(item);
        main.add(item);
    }

    void push(boolean value) {
        push(value ? TRUE : Bytes.EMPTY);
    }

    Bytes pop() {
        require(1);
        Bytes item = main.removeLast();
        heldBytes -= weight(item);
        borrowedBytes += item.length();
        return item;
    }

    void drop(int count) {
        require(count);
        for (int i = 0; i < count; i++) {
            pop();
        }
    }

    /** Moves the item at this depth to the top. */
    void roll(int depth) {
        require(depth + 1L);
        budget.scan(depth);
        main.add(main.remove(main.size() - 1 - depth));
    }

    void moveToAlternate() {
        require(1);
        alternate.add(main.removeLast());
    }

    void moveFromAlternate() {
        if (alternate.isEmpty()) {
            throw new ScriptException(ScriptError.INVALID_ALTSTACK_OPERATION);
        }
        main.add(alternate.removeLast());
    }

    /** A BSV node goes on counting these items' bytes while the input's next script runs. */
    void clearAlternate() {
        alternate.clear();
    }

    boolean isTopTrue() {
        Bytes top = peek(0);
        budget.scan(top.length());
        return Numbers.isTrue(top);
    }

    boolean popBoolean() {
        boolean value = isTopTrue();
        pop();
        return value;
    }

    /** The item at this depth as a number of at most {@code maxBytes}, which is 8 or less. */
    long peekShortNumber(int depth, int maxBytes) {
        return Numbers.decodeShort(checkedNumber(peek(depth), maxBytes));
    }

    BigInteger peekNumber(int depth) {
        Bytes item = checkedNumber(peek(depth), limits.numberBytes());
        payForNumber(item.length());
        return Numbers.decode(item);
    }

    /** The item at this depth as a size or a position, clamped to the range from -1 to 2^40. */
    long peekCount(int depth) {
        BigInteger number = peekNumber(depth);
        if (number.signum() < 0) {
            return -1;
        }
        return number.bitLength() > 40 ? 1L << 40 : number.longValue();
    }

    /** The same for SUBSTR, LEFT and RIGHT, for which nodes read only a signed 64 bits of a longer number. */
    long peekTruncatedCount(int depth) {
        Bytes item = checkedNumber(peek(depth), limits.numberBytes());
        if (item.length() <= Long.BYTES) {
            return Numbers.decodeShort(item);
        }
        budget.scan(item.length());
        for (int i = Long.BYTES; i < item.length() - 1; i++) {
            if (item.at(i) != 0) {
                throw new ScriptException(ScriptError.SCRIPTNUM_OVERFLOW,
                        "a size or position has over 9 bytes, for which a node's result is undefined");
            }
        }
        return new WireReader(item).int64("a size or position");
    }

    /** Before Genesis, a result may exceed the length limit of operands. Since Genesis, it may not. */
    void pushNumber(BigInteger number) {
        payForNumber(number.bitLength() / 8);
        Bytes item = Numbers.encode(number);
        push(boundedResults ? checkedNumber(item, limits.numberBytes()) : item);
    }

    // Conversion takes several passes over the bytes, and two copies.
    private void payForNumber(int length) {
        budget.step(1);
        budget.scan(3L * length);
        borrow(2L * length);
    }

    private void hold(long stackBytes) {
        budget.hold(stackBytes + borrowedBytes + (long) HEAP_OVERHEAD * (main.size() + alternate.size()));
    }

    private Bytes checkedNumber(Bytes item, int maxBytes) {
        if (item.length() > maxBytes) {
            throw new ScriptException(ScriptError.SCRIPTNUM_OVERFLOW,
                    "a number has " + item.length() + " bytes, over the limit of " + maxBytes);
        }
        if (minimalNumbers && !Numbers.isMinimal(item)) {
            throw new ScriptException(ScriptError.SCRIPTNUM_MINENCODE);
        }
        return item;
    }

    private static long weight(Bytes item) {
        return (long) item.length() + ScriptLimits.ITEM_OVERHEAD;
    }
}
