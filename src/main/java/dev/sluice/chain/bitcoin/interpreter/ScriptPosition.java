package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.script.ScriptFailure;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.script.Stage;
import org.jspecify.annotations.Nullable;

/** Tracks the stage and opcode that an input has reached, so that a failure can say where it happened. */
final class ScriptPosition {
    private Stage stage = Stage.UNLOCKING_SCRIPT;
    private @Nullable ScriptReader running;
    private boolean afterFailedSignature;

    void enter(Stage next) {
        stage = next;
        afterFailedSignature = false;
    }

    /** Sets the reader of the running script, or null once it has ended. */
    void follow(@Nullable ScriptReader reader) {
        running = reader;
    }

    void setAfterFailedSignature(boolean value) {
        afterFailedSignature = value;
    }

    ScriptFailure failure(ScriptException cause) {
        int opcode = running == null ? ScriptFailure.NO_OPCODE : running.opcode();
        int offset = running == null ? -1 : running.start();
        return new ScriptFailure(cause.error(), stage, opcode, offset, afterFailedSignature, cause.explanation());
    }
}
