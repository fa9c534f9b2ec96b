package dev.sluice.replay;

/** A part of the wanted traffic that could not be read. */
public record MissingRange(OffsetSpan span, String cause) {
    @Override
    public String toString() {
        return span + ": " + cause;
    }
}
