package dev.sluice.spi;

import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;

/** Carries a rejection out of deep decoding. Rejections are routine, so it has no stack trace and costs little. */
public final class RejectedException extends RuntimeException {
    private final Rejection rejection;

    public RejectedException(Rejection rejection) {
        super(rejection.message(), null, false, false);
        this.rejection = rejection;
    }

    public RejectedException(Reason reason, String message) {
        this(Rejection.of(reason, message));
    }

    public Rejection rejection() {
        return rejection;
    }
}
