package dev.sluice.crypto.slhdsa;

import static dev.sluice.crypto.lanes.KeccakLanes.LANES;
import static dev.sluice.crypto.lanes.KeccakLanes.STATE_WORDS;

import dev.sluice.crypto.lanes.KeccakLanes;
import java.util.Arrays;

/** Chains of the SHAKE sets. A step is one permutation of the seed, the address, the value and the padding. */
final class ShakeChains extends WotsChains {
    /** The position is the address's last byte, so the top byte of a little-endian word. */
    private static final long ONE_POSITION = 1L << 56;

    private final long[] input = new long[STATE_WORDS * LANES];
    private final long[] output = new long[STATE_WORDS * LANES];
    private final int words;
    private final int addressAt;
    private final int valueAt;

    ShakeChains(ParameterSet set, VerificationState[] batch) {
        super(set, batch, LANES);
        words = n / Long.BYTES;
        addressAt = words * LANES;
        valueAt = addressAt + Address.BYTES / Long.BYTES * LANES;
        int paddingAt = valueAt + words * LANES;
        Arrays.fill(input, paddingAt, paddingAt + LANES, ShakeQueue.SUFFIX);
        Arrays.fill(input, (ShakeQueue.RATE_WORDS - 1) * LANES, ShakeQueue.RATE_WORDS * LANES, 1L << 63);
    }

    @Override
    void load(int lane, VerificationState verification, int chain, int position, int at) {
        for (int word = 0; word < words; word++) {
            input[word * LANES + lane] = Words.getLittleLong(verification.publicKey, word * Long.BYTES);
            input[valueAt + word * LANES + lane] = Words.getLittleLong(verification.signature, at + word * Long.BYTES);
        }
        // Address.write, as words. The type is zero.
        Address address = verification.address;
        input[addressAt + lane] = Long.reverseBytes((long) address.layer << 32);
        input[addressAt + LANES + lane] = Long.reverseBytes(address.tree);
        input[addressAt + 2 * LANES + lane] = Long.reverseBytes(address.leaf);
        input[addressAt + 3 * LANES + lane] = Long.reverseBytes(((long) chain << 32) | position);
    }

    @Override
    void step() {
        KeccakLanes.permute(input, output);
        for (int lane = 0; lane < LANES; lane++) {
            input[valueAt - LANES + lane] += ONE_POSITION;
        }
        System.arraycopy(output, 0, input, valueAt, words * LANES);
    }

    @Override
    void store(int lane, byte[] target, int at) {
        for (int word = 0; word < words; word++) {
            Words.putLittleLong(target, at + word * Long.BYTES, output[word * LANES + lane]);
        }
    }
}
