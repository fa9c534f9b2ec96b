package dev.sluice.json;

/** Says why a text is not valid in the format that it appears to have. */
public final class ImportException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ImportException(String cause) {
        super(cause, null, false, false);
    }
}
