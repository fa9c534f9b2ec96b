package dev.sluice.chain.bitcoin.lock;

import dev.sluice.chain.bitcoin.script.Numbers;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
/** Reads a script's pushes, for as long as they last. */
final class Pushes {
    /** More than a script of the largest size that a node relays has room for in keys. */
    static final int MOST = 20_000;

    private final ScriptReader reader;
    private boolean hasNext;

    Pushes(Bytes script) {
        reader = new ScriptReader(script);
        hasNext = reader.next();
    }

    /** What the script leaves on the stack; null if it does anything but push, or pushes too much to report. */
    static @Nullable List<Bytes> of(Bytes script) {
        Pushes pushes = new Pushes(script);
        List<Bytes> items = new ArrayList<>();
        while (!pushes.isDone()) {
            Bytes item = pushes.next();
            if (item == null || items.size() == MOST) {
                return null;
            }
            items.add(item);
        }
        return items;
    }

    /** The value of a script number of up to two bytes; negative for anything that can't be a count. */
    static int count(@Nullable Bytes number) {
        return number == null || number.length() > 2 ? -1 : (int) Numbers.decodeShort(number);
    }

    boolean isDone() {
        return !hasNext && !reader.isTruncated();
    }

    /** Steps over the opcode, if it comes next. */
    boolean skip(int opcode) {
        if (!hasNext || reader.opcode() != opcode) {
            return false;
        }
        hasNext = reader.next();
        return true;
    }

    /** The next push; or null, without moving on, if something else comes next. */
    @Nullable
    Bytes next() {
        int opcode = reader.opcode();
        if (!hasNext || opcode == Op.RESERVED || opcode > Op.OP_16) {
            return null;
        }
        Bytes item = reader.isDataPush() ? reader.data() : Numbers.encode(opcode - Op.OP_1 + 1);
        hasNext = reader.next();
        return item;
    }
}
