package dev.sluice.format;

import org.jspecify.annotations.Nullable;

/** A raw record, and the verdict that it got if that is known. */
public record Recorded(RawRecord raw, @Nullable Answer answer) {
    /** When the pipeline saw it, or else when its sender did. */
    public long time() {
        return answer == null || answer.judgedAt() == null ? raw.timestamp() : answer.judgedAt().toEpochMilli();
    }
}
