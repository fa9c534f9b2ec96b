package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Numbers;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;

/** The opcodes that rearrange the stacks. */
final class StackOps {
    private StackOps() {}

    static void run(int opcode, ScriptStacks stack) {
        switch (opcode) {
            case Op.TOALTSTACK -> stack.moveToAlternate();
            case Op.FROMALTSTACK -> stack.moveFromAlternate();
            case Op.DROP -> stack.drop(1);
            case Op.OP_2DROP -> stack.drop(2);
            case Op.DUP -> copy(stack, 0, 1);
            case Op.OP_2DUP -> copy(stack, 1, 2);
            case Op.OP_3DUP -> copy(stack, 2, 3);
            case Op.OVER -> copy(stack, 1, 1);
            case Op.OP_2OVER -> copy(stack, 3, 2);
            case Op.PICK -> copy(stack, popDepth(stack), 1);
            case Op.SWAP -> move(stack, 1, 1);
            case Op.OP_2SWAP -> move(stack, 3, 2);
            case Op.ROT -> move(stack, 2, 1);
            case Op.OP_2ROT -> move(stack, 5, 2);
            case Op.ROLL -> move(stack, popDepth(stack), 1);
            case Op.IFDUP -> copy(stack, 0, stack.isTopTrue() ? 1 : 0);
            case Op.DEPTH -> stack.push(Numbers.encode(stack.size()));
            case Op.SIZE -> stack.push(Numbers.encode(stack.peek(0).length()));
            case Op.NIP -> {
                move(stack, 1, 1);
                stack.drop(1);
            }
            case Op.TUCK -> {
                move(stack, 1, 1);
                copy(stack, 1, 1);
            }
            default -> throw new IllegalArgumentException("not a stack opcode: " + opcode);
        }
    }

    /** Copies to the top a run of items, of which the lowest is at this depth. */
    private static void copy(ScriptStacks stack, int depth, int count) {
        for (int i = 0; i < count; i++) {
            stack.push(stack.peek(depth));
        }
    }

    private static void move(ScriptStacks stack, int depth, int count) {
        for (int i = 0; i < count; i++) {
            stack.roll(depth);
        }
    }

    private static int popDepth(ScriptStacks stack) {
        stack.require(2);
        long depth = stack.peekCount(0);
        stack.drop(1);
        if (depth < 0) {
            throw new ScriptException(ScriptError.INVALID_STACK_OPERATION, "the depth is negative");
        }
        stack.require(depth + 1);
        return (int) depth;
    }
}
