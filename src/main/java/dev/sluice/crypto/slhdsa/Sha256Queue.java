package dev.sluice.crypto.slhdsa;

import static dev.sluice.crypto.lanes.Sha256Lanes.BLOCK_WORDS;
import static dev.sluice.crypto.lanes.Sha256Lanes.LANES;
import static dev.sluice.crypto.lanes.Sha256Lanes.STATE_WORDS;

import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.lanes.Sha256Lanes;
import java.security.MessageDigest;

/** F in every SHA2 set, and H and T in the 128-bit ones. */
final class Sha256Queue extends Sha2Queue {
    static final int BLOCK_BYTES = 64;
    /** With SHA instructions, the JDK hashes this many messages sooner than one pass over all the lanes does. */
    private static final int FEW = 2;
    private static final byte[] ZEROS = new byte[BLOCK_BYTES];

    private final MessageDigest jdk = Hashes.newSha256();
    private final int[] state = new int[STATE_WORDS * LANES];
    private final int[] block = Sha256Lanes.newBlock();

    /** Also works out each signature's seeded state. */
    Sha256Queue(int n, VerificationState[] batch) {
        super(n, LANES, BLOCK_BYTES);
        int[] initial = Sha256Lanes.initialState();
        for (int first = 0; first < batch.length; first += LANES) {
            int count = Math.min(LANES, batch.length - first);
            for (int lane = 0; lane < count; lane++) {
                for (int word = 0; word < n / Integer.BYTES; word++) {
                    block[word * LANES + lane] = Words.getInt(batch[first + lane].publicKey, word * Integer.BYTES);
                }
            }
            Sha256Lanes.compress(initial, block, state);
            for (int lane = 0; lane < count; lane++) {
                for (int word = 0; word < STATE_WORDS; word++) {
                    batch[first + lane].seededSha256[word] = state[word * LANES + lane];
                }
            }
        }
    }

    @Override
    void hash(int count) {
        if (count <= FEW) {
            hashOneByOne(count);
            return;
        }
        for (int lane = 0; lane < count; lane++) {
            int[] seeded = verifications[lane].seededSha256;
            for (int word = 0; word < STATE_WORDS; word++) {
                state[word * LANES + lane] = seeded[word];
            }
        }
        for (int offset = 0; offset < stride; offset += BLOCK_BYTES) {
            for (int lane = 0; lane < count; lane++) {
                int at = lane * stride + offset;
                for (int word = 0; word < BLOCK_WORDS; word++) {
                    block[word * LANES + lane] = Words.getInt(messages, at + word * Integer.BYTES);
                }
            }
            Sha256Lanes.compress(state, block, state);
        }
        for (int lane = 0; lane < count; lane++) {
            for (int word = 0; word < n / Integer.BYTES; word++) {
                Words.putInt(targets[lane], targetOffsets[lane] + word * Integer.BYTES, state[word * LANES + lane]);
            }
        }
    }

    private void hashOneByOne(int count) {
        for (int lane = 0; lane < count; lane++) {
            jdk.update(verifications[lane].publicKey, 0, n);
            jdk.update(ZEROS, 0, BLOCK_BYTES - n);
            jdk.update(messages, lane * stride, length);
            System.arraycopy(jdk.digest(), 0, targets[lane], targetOffsets[lane], n);
        }
    }
}
