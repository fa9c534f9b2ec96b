package dev.sluice.crypto.secp256k1;

import dev.sluice.crypto.warmup.VectorModule;
import java.util.List;

/** Verifies batches of {@link Secp256k1Operation}s. Thread-safe, and runs on the calling thread. */
public interface OperationVerifier {
    /** The size beyond which a batch gains little. */
    int FULL_BATCH = 256;

    /** A result for each call, in order: true for a valid signature, or for one whose key was recovered. */
    boolean[] verify(List<Secp256k1Operation> calls);

    /** The implementation that verifies one operation at a time. */
    Secp256k1 serial();

    /** Whether deferring a transaction's operations is faster at present. Each call counts towards the warm-up. */
    boolean gainsFromBatches();

    /** What does the work, in a short phrase. */
    String description();

    /** Starts getting up to full speed in the background, and returns at once. */
    default void warmUp() {}

    static OperationVerifier oneByOne(Secp256k1 serial) {
        return new SerialVerifier(serial);
    }

    /** Starts on {@link Secp256k1#fast}, and moves to vectors once they are tested and faster. One in a process. */
    static OperationVerifier fast() {
        return DefaultVerifier.VERIFIER;
    }

    /**
     * Always uses vectors, for tests and benchmarks: no self-test, and very slow for the first seconds.
     *
     * @throws IllegalStateException if the JVM lacks the vector module
     */
    static OperationVerifier vectors() {
        VectorModule.require();
        return new VectorVerifier(Secp256k1.fast());
    }
}
