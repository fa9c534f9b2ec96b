package dev.sluice.crypto.slhdsa;

import static dev.sluice.crypto.lanes.Sha512Lanes.BLOCK_WORDS;
import static dev.sluice.crypto.lanes.Sha512Lanes.LANES;
import static dev.sluice.crypto.lanes.Sha512Lanes.STATE_WORDS;

import dev.sluice.crypto.lanes.Sha512Lanes;

/** H and T in the 192-bit and 256-bit SHA2 sets. */
final class Sha512Queue extends Sha2Queue {
    private static final int BLOCK_BYTES = 128;

    private final long[] state = new long[STATE_WORDS * LANES];
    private final long[] block = Sha512Lanes.newBlock();

    /** Also works out each signature's seeded state. */
    Sha512Queue(int n, VerificationState[] batch) {
        super(n, LANES, BLOCK_BYTES);
        long[] initial = Sha512Lanes.initialState();
        for (int first = 0; first < batch.length; first += LANES) {
            int count = Math.min(LANES, batch.length - first);
            for (int lane = 0; lane < count; lane++) {
                for (int word = 0; word < n / Long.BYTES; word++) {
                    block[word * LANES + lane] = Words.getLong(batch[first + lane].publicKey, word * Long.BYTES);
                }
            }
            Sha512Lanes.compress(initial, block, state);
            for (int lane = 0; lane < count; lane++) {
                for (int word = 0; word < STATE_WORDS; word++) {
                    batch[first + lane].seededSha512[word] = state[word * LANES + lane];
                }
            }
        }
    }

    @Override
    void hash(int count) {
        for (int lane = 0; lane < count; lane++) {
            long[] seeded = verifications[lane].seededSha512;
            for (int word = 0; word < STATE_WORDS; word++) {
                state[word * LANES + lane] = seeded[word];
            }
        }
        for (int offset = 0; offset < stride; offset += BLOCK_BYTES) {
            for (int lane = 0; lane < count; lane++) {
                int at = lane * stride + offset;
                for (int word = 0; word < BLOCK_WORDS; word++) {
                    block[word * LANES + lane] = Words.getLong(messages, at + word * Long.BYTES);
                }
            }
            Sha512Lanes.compress(state, block, state);
        }
        for (int lane = 0; lane < count; lane++) {
            for (int word = 0; word < n / Long.BYTES; word++) {
                Words.putLong(targets[lane], targetOffsets[lane] + word * Long.BYTES, state[word * LANES + lane]);
            }
        }
    }
}
