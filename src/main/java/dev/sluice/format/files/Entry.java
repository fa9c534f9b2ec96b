package dev.sluice.format.files;

import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.Unreadable;
import java.util.function.Supplier;
/** One submission's text in a file. Finding it is cheap; reading it is left to whichever thread is free. */
public final class Entry {
    private final String place;
    private final int size;
    private final Supplier<Received> reader;

    Entry(String place, int size, Supplier<Received> reader) {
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
}
