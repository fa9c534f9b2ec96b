package dev.sluice.record.registry;

/** The registry gave no usable answer. That says nothing about any record, so it is never a ground for a rejection. */
public final class RegistryException extends RuntimeException {
    private final boolean temporary;

    RegistryException(String message, boolean temporary) {
        super(message);
        this.temporary = temporary;
    }

    /** Whether the same call may succeed later with nothing changed, as after an outage. */
    public boolean isTemporary() {
        return temporary;
    }
}
