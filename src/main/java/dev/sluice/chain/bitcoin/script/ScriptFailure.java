package dev.sluice.chain.bitcoin.script;

/**
 * Why an input's scripts failed.
 *
 * @param opcode the one that failed, or {@link #NO_OPCODE} if the failure came before or after a script's run
 * @param offset where that opcode lies in its script, or -1
 * @param afterFailedSignature whether the input's latest signature opcode gave false for a non-empty signature, with
 *        nothing else run since
 * @param message the cause in plain words, with values where there are any
 */
public record ScriptFailure(ScriptError error, Stage stage, int opcode, int offset, boolean afterFailedSignature,
        String message) {
    public static final int NO_OPCODE = -1;
}
