package dev.sluice.crypto.slhdsa;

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

    /** The fastest verifier that works on this machine. There is one in a process. */
    static SlhDsaVerifier fast() {
        return reference();
    }
}
