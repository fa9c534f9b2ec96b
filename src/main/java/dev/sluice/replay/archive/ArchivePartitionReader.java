package dev.sluice.replay.archive;

import dev.sluice.avro.stored.ArchivedRecord;
import dev.sluice.record.RecordWithVerdict;
import dev.sluice.record.Source;
import dev.sluice.record.avro.ArchiveAvro;
import dev.sluice.replay.MissingRange;
import dev.sluice.replay.OffsetSpan;
import dev.sluice.replay.PartitionReader;
import dev.sluice.replay.Range;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.apache.avro.file.DataFileStream;
import org.jspecify.annotations.Nullable;

/** Reads one partition's parts in order. If a part is damaged, the rest of it is skipped and reported as missing. */
final class ArchivePartitionReader implements PartitionReader {
    private final OffsetSpan span;
    private final Deque<Part> parts;
    private final Range range;
    private final Consumer<MissingRange> missing;
    private @Nullable DataFileStream<ArchivedRecord> stream;
    private long readOfPart;
    private long nextOffset;

    ArchivePartitionReader(OffsetSpan span, List<Part> parts, Range range, Consumer<MissingRange> missing) {
        this.span = span;
        this.parts = new ArrayDeque<>(parts);
        this.range = range;
        this.missing = missing;
    }

    @Override
    public OffsetSpan span() {
        return span;
    }

    @Override
    public @Nullable RecordWithVerdict next() {
        while (!parts.isEmpty()) {
            RecordWithVerdict next = nextOf(parts.getFirst());
            if (next == null) {
                close();
                parts.removeFirst();
                readOfPart = 0;
            } else if (next.raw().source().offset() >= nextOffset) {
                // Parts that overlap give each record once.
                nextOffset = next.raw().source().offset() + 1;
                if (range.holds(next.raw())) {
                    return next;
                }
            }
        }
        return null;
    }

    private @Nullable RecordWithVerdict nextOf(Part part) {
        if (readOfPart == part.records()) {
            return null;
        }
        try {
            if (stream == null) {
                stream = Part.stream(part.file());
            }
            RecordWithVerdict next = ArchiveAvro.read(stream.next());
            Source source = next.raw().source();
            if (source.partition() != span.partition() || source.offset() < part.span().from()
                    || source.offset() >= part.span().to()) {
                throw new IOException("a record is not of this part");
            }
            readOfPart++;
            return next;
        } catch (IOException | RuntimeException | OutOfMemoryError _) {
            // A damaged length makes Avro's reader ask for any amount of memory.
            OffsetSpan rest = range.clip(span.between(Math.max(nextOffset, part.span().from()), part.span().to()));
            if (rest.size() > 0) {
                missing.accept(new MissingRange(rest, part.file() + " is cut short or damaged, and lacks "
                        + (part.records() - readOfPart) + " of its " + part.records() + " records"));
            }
            return null;
        }
    }

    @Override
    public void close() {
        try {
            if (stream != null) {
                stream.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            stream = null;
        }
    }
}
