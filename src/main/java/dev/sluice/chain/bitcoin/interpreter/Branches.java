package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import java.util.Arrays;

/** The stack of open IFs, as Bitcoin Core's {@code ConditionStack}. Each operation takes constant time. */
final class Branches {
    private static final int NONE = -1;

    private final boolean singleElse;
    // Not a BitSet, whose clear() rescans the lower words and so is not constant time.
    private boolean[] hadElse = new boolean[8];
    private int depth;
    private int outermostSkipped = NONE;

    Branches(boolean singleElse) {
        this.singleElse = singleElse;
    }

    boolean isTopLevel() {
        return depth == 0;
    }

    boolean isTaken() {
        return outermostSkipped == NONE;
    }

    void open(boolean taken) {
        if (!taken && isTaken()) {
            outermostSkipped = depth;
        }
        if (depth == hadElse.length) {
            hadElse = Arrays.copyOf(hadElse, 2 * depth);
        }
        hadElse[depth++] = false;
    }

    void flip() {
        int level = innermost();
        if (singleElse && hadElse[level]) {
            throw new ScriptException(ScriptError.UNBALANCED_CONDITIONAL, "an IF has a second ELSE");
        }
        hadElse[level] = true;
        if (isTaken()) {
            outermostSkipped = level;
        } else if (outermostSkipped == level) {
            outermostSkipped = NONE;
        }
    }

    void close() {
        depth = innermost();
        if (outermostSkipped == depth) {
            outermostSkipped = NONE;
        }
    }

    private int innermost() {
        if (isTopLevel()) {
            throw new ScriptException(ScriptError.UNBALANCED_CONDITIONAL, "no IF is open");
        }
        return depth - 1;
    }
}
