package dev.sluice.replay;

import dev.sluice.record.RecordWithVerdict;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads one partition's past records in order. It holds resources only between its first record and its last. */
public interface PartitionReader extends AutoCloseable {
    OffsetSpan span();

    /** Null at the end. */
    @Nullable
    RecordWithVerdict next() throws IOException;

    @Override
    void close();
}
