package dev.sluice.crypto;

import java.util.List;

/**
 * Verifies signatures that gain from being verified together.
 *
 * @param <S> a signature with its key and message
 */
public interface BatchVerifier<S> {
    /** A result for each signature, which the others never affect. Thread-safe; runs on the calling thread. */
    boolean[] verify(List<S> signatures);

    /** The size beyond which a batch gains little, and is better split among threads. */
    int fullBatch();

    /** The fewest signatures that are worth a thread of their own. Fewer would leave vector lanes empty. */
    default int leastShare() {
        return 1;
    }
}
