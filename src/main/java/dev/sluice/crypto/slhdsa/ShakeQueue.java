package dev.sluice.crypto.slhdsa;

import static dev.sluice.crypto.lanes.KeccakLanes.LANES;
import static dev.sluice.crypto.lanes.KeccakLanes.STATE_WORDS;

import dev.sluice.crypto.lanes.KeccakLanes;
import java.util.Arrays;

/** F, H and T in the SHAKE sets. */
final class ShakeQueue extends HashQueue {
    static final int RATE_WORDS = 17;
    /** SHAKE's domain bits and the padding's first bit. */
    static final byte SUFFIX = 0x1f;
    private static final int RATE_BYTES = RATE_WORDS * Long.BYTES;

    private final long[] state = new long[STATE_WORDS * LANES];

    ShakeQueue(int n) {
        super(n, LANES, n + Address.BYTES);
    }

    @Override
    byte[] padding(int messageBytes) {
        byte[] padding = new byte[RATE_BYTES - messageBytes % RATE_BYTES];
        padding[0] = SUFFIX;
        padding[padding.length - 1] |= (byte) 0x80;
        return padding;
    }

    @Override
    void writePrefix(int at, VerificationState verification, int major, int minor) {
        System.arraycopy(verification.publicKey, 0, messages, at, n);
        verification.address.write(messages, at + n, major, minor);
    }

    @Override
    void hash(int count) {
        Arrays.fill(state, 0);
        for (int offset = 0; offset < stride; offset += RATE_BYTES) {
            for (int lane = 0; lane < count; lane++) {
                int at = lane * stride + offset;
                for (int word = 0; word < RATE_WORDS; word++) {
                    state[word * LANES + lane] ^= Words.getLittleLong(messages, at + word * Long.BYTES);
                }
            }
            KeccakLanes.permute(state, state);
        }
        for (int lane = 0; lane < count; lane++) {
            for (int word = 0; word < n / Long.BYTES; word++) {
                Words.putLittleLong(targets[lane], targetOffsets[lane] + word * Long.BYTES, state[word * LANES + lane]);
            }
        }
    }
}
