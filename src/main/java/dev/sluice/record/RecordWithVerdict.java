package dev.sluice.record;

import org.jspecify.annotations.Nullable;

/** A raw record, and the verdict that it got if that is known. */
public record RecordWithVerdict(RawRecord raw, @Nullable PublishedVerdict answer) {
    /** When the pipeline saw it, or else when its sender did. */
    public long time() {
        return answer == null || answer.judgedAt() == null ? raw.timestamp() : answer.judgedAt().toEpochMilli();
    }
}
