package dev.sluice.record.files;

import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.core.Verdict;
import java.util.function.Supplier;

/** One submission's text in a file. Finding it is cheap; reading it is left to whichever thread is free. */
public final class FileEntry {
    private final String place;
    private final int size;
    private final Supplier<Received> reader;

    FileEntry(String place, int size, Supplier<Received> reader) {
        this.place = place;
        this.size = size;
        this.reader = reader;
    }

    /** Such as {@code traffic.jsonl:12}. */
    public String place() {
        return place;
    }

    /** The bytes that it holds in memory. */
    public int size() {
        return size;
    }

    /** Never throws. If there is no submission, the message opens with the place. */
    public Received read() {
        Received received = reader.get();
        if (received instanceof Unreadable(Labels labels, Rejection cause)) {
            return new Unreadable(labels, Rejection.of(cause.reason(), place + ": " + cause.message()));
        }
        return received;
    }

    /** Its verdict, which says what to supply if a spent output is missing. */
    public Verdict withAdvice(Verdict verdict) {
        Rejection cause = verdict.rejection();
        if (cause == null || cause.reason() != Reason.MISSING_SPENT_OUTPUT || cause.input() == null
                || !(reader.get() instanceof Submission child)) {
            return verdict;
        }
        return Parents.idFor(child, cause.input())
                .map(id -> new Rejection(cause.reason(),
                        cause.message() + "; give the parent transaction " + id + " with --parents FILE",
                        cause.input(), cause.nativeCode()))
                .map(advised -> new Verdict(verdict.labels(), verdict.txId(), advised, verdict.locks(),
                        verdict.locksTruncated(), verdict.policy()))
                .orElse(verdict);
    }
}
