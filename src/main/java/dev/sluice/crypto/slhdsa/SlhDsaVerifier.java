package dev.sluice.crypto.slhdsa;

import dev.sluice.crypto.warmup.VectorModule;
import java.util.List;

/** Checks pure SLH-DSA signatures (FIPS 205, algorithm 24). Safe for many threads; works on the calling one. */
public interface SlhDsaVerifier {
    /** A result for each entry, in order. Sets may be mixed. A key, signature or context of a wrong length is false. */
    boolean[] verify(List<SignedMessage> batch);

    /** What does the work, in a short phrase such as "512-bit vectors". */
    String description();

    /** Starts getting up to full speed in the background, and returns at once. */
    default void warmUp() {}

    /** Bouncy Castle, one signature at a time. */
    static SlhDsaVerifier reference() {
        return new BouncyCastleVerifier();
    }

    /**
     * The fastest verifier that works on this machine. There is one in a process. It starts on Bouncy Castle, and moves
     * to vectors once they are compiled and tested, which {@link #warmUp} or enough use sets going.
     */
    static SlhDsaVerifier fast() {
        return DefaultVerifier.VERIFIER;
    }

    /**
     * Always uses vectors, for tests and benchmarks: no self-test, no fallback, and very slow for the first seconds.
     *
     * @throws IllegalStateException if the JVM lacks the vector module
     */
    static SlhDsaVerifier vectors() {
        VectorModule.require();
        return new VectorVerifier();
    }
}
