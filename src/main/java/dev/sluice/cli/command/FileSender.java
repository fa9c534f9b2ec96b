package dev.sluice.cli.command;

import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.kafka.Submitter;
import dev.sluice.record.files.FileEntry;
import dev.sluice.terminal.Terminal;
import dev.sluice.terminal.Text;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Sends what files hold to the raw topic. An entry that can't be sent is reported and counted, and stops no other. */
final class FileSender {
    private final Terminal terminal;
    private final AtomicLong unreadable = new AtomicLong();
    private final AtomicLong tooLarge = new AtomicLong();

    FileSender(Terminal terminal) {
        this.terminal = terminal;
    }

    static List<Received> read(List<FileEntry> batch) {
        return batch.stream().map(FileEntry::read).toList();
    }

    void send(List<Received> batch, Submitter submitter) {
        for (Received received : batch) {
            switch (received) {
                case Submission submission -> submitter.send(submission, fault -> {
                    tooLarge.incrementAndGet();
                    terminal.error(fault.getMessage());
                });
                case Unreadable(var _, Rejection cause) -> {
                    unreadable.incrementAndGet();
                    terminal.error(cause.message());
                }
            }
        }
    }

    /** Known, like {@link #failures}, once the submitter has been flushed. */
    boolean sentAll() {
        return unreadable.get() + tooLarge.get() == 0;
    }

    /** The end of a summary, such as "; 2 could not be read". Empty if all were sent. */
    String failures() {
        return clause(unreadable.get(), "could not be read") + clause(tooLarge.get(), "did not fit");
    }

    private static String clause(long count, String what) {
        return count == 0 ? "" : "; " + Text.number(count) + " " + what;
    }
}
