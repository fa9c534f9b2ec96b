package dev.sluice.replay;

import dev.sluice.format.Recorded;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One partition's past records, in their order. It holds nothing open before its first record or after its last. */
public interface Track extends AutoCloseable {
    Span span();

    /** Null at the end. */
    @Nullable
    Recorded next() throws IOException;

    @Override
    void close();
}
