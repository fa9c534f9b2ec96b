package dev.sluice.format.forms;

/** Says why a text is not the form that it looks like. */
final class FormException extends RuntimeException {
    private static final long serialVersionUID = 1;

    FormException(String cause) {
        super(cause, null, false, false);
    }
}
