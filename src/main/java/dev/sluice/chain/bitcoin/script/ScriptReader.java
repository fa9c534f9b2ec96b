package dev.sluice.chain.bitcoin.script;

import dev.sluice.core.Bytes;
/** Walks through a script, one instruction at a time. */
public final class ScriptReader {
    private final Bytes script;
    private int opcode = ScriptFailure.NO_OPCODE;
    private int start;
    private int dataStart;
    private int end;
    private boolean truncated;

    public ScriptReader(Bytes script) {
        this.script = script;
    }

    /** Whether a script has no truncated push and no opcode above OP_16. */
    public static boolean isPushOnly(Bytes script) {
        ScriptReader reader = new ScriptReader(script);
        while (reader.next()) {
            if (reader.opcode > Op.OP_16) {
                return false;
            }
        }
        return !reader.truncated;
    }

    /** Moves to the next instruction. False at the end, or at a push that runs past it. */
    public boolean next() {
        if (truncated || end == script.length()) {
            return false;
        }
        start = end;
        opcode = script.at(end++);
        dataStart = end;
        if (opcode <= Op.PUSHDATA4) {
            truncated = !readPush();
        }
        return !truncated;
    }

    /** Whether {@link #next} stopped at a push that runs past the end. */
    public boolean isTruncated() {
        return truncated;
    }

    public int opcode() {
        return opcode;
    }

    /** Whether the instruction carries its data: OP_0 to PUSHDATA4. */
    public boolean isDataPush() {
        return opcode <= Op.PUSHDATA4;
    }

    /** The data of such a push; empty for any other instruction. */
    public Bytes data() {
        return dataStart == end ? Bytes.EMPTY : script.slice(dataStart, end);
    }

    public int dataLength() {
        return end - dataStart;
    }

    /** Where the instruction starts. */
    public int start() {
        return start;
    }

    /** Where the next instruction starts; for a truncated push, as far as it could be read. */
    public int end() {
        return end;
    }

    /** Whether this is the shortest instruction that pushes its data (BIP-62, {@code CheckMinimalPush}). */
    public boolean isMinimalPush() {
        int length = dataLength();
        if (length == 1) {
            int only = script.at(dataStart);
            if ((only >= 1 && only <= 16) || only == 0x81) {
                return false;
            }
        }
        return opcode == Op.pushOpcode(length);
    }

    private boolean readPush() {
        long length = opcode;
        if (opcode >= Op.PUSHDATA1) {
            int lengthBytes = 1 << (opcode - Op.PUSHDATA1);
            if (lengthBytes > script.length() - end) {
                return false;
            }
            length = 0;
            for (int i = 0; i < lengthBytes; i++) {
                length |= (long) script.at(end++) << (8 * i);
            }
            dataStart = end;
        }
        if (length > script.length() - end) {
            return false;
        }
        end += (int) length;
        return true;
    }
}
