package dev.sluice.replay;

/** A part of the wanted traffic that could not be read. */
public record Missing(Span span, String cause) {
    @Override
    public String toString() {
        return span + ": " + cause;
    }
}
