package dev.sluice.chain.bitcoin.script;

/** Ends a script's run. Failures are routine, so it has no stack trace. */
public final class ScriptException extends RuntimeException {
    private final ScriptError error;
    private final String explanation;

    public ScriptException(ScriptError error) {
        this(error, error.description());
    }

    public ScriptException(ScriptError error, String explanation) {
        super(explanation, null, false, false);
        this.error = error;
        this.explanation = explanation;
    }

    public static ScriptException overLimit(ScriptError error, long value, long limit) {
        return new ScriptException(error, error.description() + ": " + value + ", over the limit of " + limit);
    }

    public ScriptError error() {
        return error;
    }

    public String explanation() {
        return explanation;
    }
}
