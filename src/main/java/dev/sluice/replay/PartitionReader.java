package dev.sluice.replay;

import dev.sluice.record.RecordWithVerdict;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One partition's past records, in their order. It holds nothing open before its first record or after its last. */
public interface PartitionReader extends AutoCloseable {
    OffsetSpan span();

    /** Null at the end. */
    @Nullable
    RecordWithVerdict next() throws IOException;

    @Override
    void close();
}
