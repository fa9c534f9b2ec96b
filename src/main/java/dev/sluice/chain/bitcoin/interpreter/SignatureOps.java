package dev.sluice.chain.bitcoin.interpreter;

import java.util.function.IntConsumer;

/** The signature opcodes of one script. Each takes its operands off the stack and returns its result. */
sealed interface SignatureOps permits EcdsaOps, SchnorrOps {
    /** The result of a check that does not end the script. */
    enum Outcome {
        PASSED,
        /** False, and every signature was empty. */
        DECLINED,
        /** False, with a signature that is not empty. */
        FAILED
    }

    /**
     * Notes that a CODESEPARATOR has run.
     *
     * @param end the offset of the byte after it
     * @param ordinal its place among the script's opcodes, from 0
     */
    void separate(int end, int ordinal);

    Outcome checkSig(ScriptStacks stack);

    /** Gives {@code countKeys} the number of keys, which count as operations, before it checks anything. */
    Outcome checkMultisig(ScriptStacks stack, IntConsumer countKeys);
}
