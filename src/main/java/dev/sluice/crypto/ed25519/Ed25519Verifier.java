package dev.sluice.crypto.ed25519;

import dev.sluice.crypto.warmup.VectorModule;
import java.util.List;

/** Checks pure Ed25519 signatures. Safe for many threads; works on the calling one. */
public interface Ed25519Verifier {
    /** A result for each entry, in order. Rules may be mixed. A key or signature of a wrong length is false. */
    boolean[] verify(List<Ed25519Message> batch);

    /** What does the work, in a short phrase such as "512-bit vectors". */
    String description();

    /** Starts getting up to full speed in the background, and returns at once. */
    default void warmUp() {}

    /** One signature at a time: Bouncy Castle with the cofactor, and the JDK without. */
    static Ed25519Verifier reference() {
        return SerialVerifier.REFERENCE;
    }

    /**
     * The fastest verifier that works on this machine. There is one in a process. It starts on Bouncy Castle, and moves
     * to vectors once they are compiled and tested, which {@link #warmUp} or enough use sets going.
     */
    static Ed25519Verifier fast() {
        return DefaultVerifier.VERIFIER;
    }

    /**
     * Always uses vectors, for tests and benchmarks: no self-test, no fallback, and very slow for the first second.
     *
     * @throws IllegalStateException if the JVM lacks the vector module
     */
    static Ed25519Verifier vectors() {
        VectorModule.require();
        return new VectorVerifier();
    }
}
