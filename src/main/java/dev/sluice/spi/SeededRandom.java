package dev.sluice.spi;

import dev.sluice.core.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.bouncycastle.crypto.digests.SHAKEDigest;

/** The randomness for one sample, determined by the seed and the sample's index. Not thread-safe. */
public final class SeededRandom {
    private final long seed;
    private final long index;
    // Of the JDK's generators, this is the one whose algorithm is fixed by its specification.
    private final Random random;
    private int uniqueValues;

    public SeededRandom(long seed, long index) {
        this.seed = seed;
        this.index = index;
        this.random = new Random(derive("choices", index, Long.BYTES).asBuffer().getLong());
    }

    /** A number from 0 up to, but not including, the bound. */
    public int below(int bound) {
        return random.nextInt(bound);
    }

    public <T> T oneOf(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    /** Bytes that no other call and no other sample gets, such as the hash of a parent transaction. */
    public Bytes unique(int length) {
        return derive("unique " + uniqueValues++, index, length);
    }

    /** The secret of a numbered key, the same in every sample of this seed, so that signers recur. */
    public Bytes secret(int keyNumber, int length) {
        return derive("secret", keyNumber, length);
    }

    private Bytes derive(String purpose, long number, int length) {
        byte[] input = (purpose + "/" + seed + "/" + number).getBytes(StandardCharsets.US_ASCII);
        SHAKEDigest shake = new SHAKEDigest(128);
        shake.update(input, 0, input.length);
        byte[] output = new byte[length];
        shake.doFinal(output, 0, length);
        return Bytes.wrap(output);
    }
}
