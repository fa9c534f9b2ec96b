package dev.sluice.record.files;

import dev.sluice.core.Unreadable;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Takes what the readers find in one file, and gives each entry and warning its place. */
final class Entries {
    /** The line of everything in a binary file. */
    static final long NO_LINE = 0;
    private static final int MOST_WARNINGS = 20;

    private final String name;
    private final Parents parents;
    private final Consumer<FileEntry> consumer;
    private final Consumer<String> warnings;
    private long lastLine = -1;
    private long onLastLine;
    private long warningCount;

    Entries(String name, Parents parents, Consumer<FileEntry> consumer, Consumer<String> warnings) {
        this.name = name;
        this.parents = parents;
        this.consumer = consumer;
        this.warnings = warnings;
    }

    /** {@code size} is the bytes that the reader holds in memory. */
    void add(long line, int size, Supplier<Candidate> reader) {
        onLastLine = line == lastLine ? onLastLine + 1 : 1;
        lastLine = line;
        consumer.accept(new FileEntry(place(line) + (onLastLine > 1 ? "#" + onLastLine : ""), size, () -> {
            Candidate candidate = reader.get();
            return new Candidate(parents.complete(candidate.received()), candidate.assembler());
        }));
    }

    void add(long line, Unreadable fault) {
        add(line, 0, () -> Candidate.of(fault));
    }

    /** For bytes that get no verdict of their own. */
    void warn(long line, String message) {
        if (++warningCount <= MOST_WARNINGS) {
            warnings.accept(place(line) + ": " + message);
        }
    }

    boolean isEmpty() {
        return lastLine < 0;
    }

    void finish() {
        if (warningCount > MOST_WARNINGS) {
            warnings.accept(name + ": " + (warningCount - MOST_WARNINGS) + " more warnings are not shown");
        }
        if (isEmpty()) {
            warnings.accept(name + " holds no transaction");
        }
    }

    private String place(long line) {
        return line == NO_LINE ? name : name + ":" + line;
    }
}
