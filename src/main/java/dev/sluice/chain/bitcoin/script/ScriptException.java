package dev.sluice.chain.bitcoin.script;

/** Ends a script's run. Failures are routine, so it has no stack trace. */
final class ScriptException extends RuntimeException {
    private final ScriptError error;
    private final String explanation;

    ScriptException(ScriptError error) {
        this(error, error.description());
    }

    ScriptException(ScriptError error, String explanation) {
        super(explanation, null, false, false);
        this.error = error;
        this.explanation = explanation;
    }

    static ScriptException overLimit(ScriptError error, long value, long limit) {
        return new ScriptException(error, error.description() + ": " + value + ", over the limit of " + limit);
    }

    ScriptError error() {
        return error;
    }

    String explanation() {
        return explanation;
    }
}
