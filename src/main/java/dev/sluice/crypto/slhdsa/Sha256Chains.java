package dev.sluice.crypto.slhdsa;

import static dev.sluice.crypto.lanes.Sha256Lanes.BLOCK_WORDS;
import static dev.sluice.crypto.lanes.Sha256Lanes.LANES;
import static dev.sluice.crypto.lanes.Sha256Lanes.STATE_WORDS;

import dev.sluice.crypto.lanes.Sha256Lanes;
import java.util.Arrays;

/** Chains of the SHA2 sets. A step is one block after the seed's: the compressed address, the value, the padding. */
final class Sha256Chains extends WotsChains {
    /** The address ends with the position, in the middle of this row. */
    private static final int POSITION_ROW = Address.COMPRESSED_BYTES / Integer.BYTES;

    private final int[] seeded = new int[STATE_WORDS * LANES];
    private final int[] block = Sha256Lanes.newBlock();
    private final int[] positions = new int[LANES];
    private final int[] values = new int[STATE_WORDS * LANES];

    Sha256Chains(ParameterSet set, VerificationState[] batch) {
        super(set, batch, LANES);
        int bits = 8 * (Sha256Queue.BLOCK_BYTES + Address.COMPRESSED_BYTES + n);
        Arrays.fill(block, (BLOCK_WORDS - 1) * LANES, BLOCK_WORDS * LANES, bits);
    }

    @Override
    void load(int lane, VerificationState verification, int chain, int position, int at) {
        for (int word = 0; word < STATE_WORDS; word++) {
            seeded[word * LANES + lane] = verification.seededSha256[word];
        }
        // Address.writeCompressed, as words. Leaf, chain and position each fit in two bytes, and the type is zero.
        Address address = verification.address;
        block[lane] = (address.layer << 24) | (int) (address.tree >>> 40);
        block[LANES + lane] = (int) (address.tree >>> 8);
        block[2 * LANES + lane] = (int) address.tree << 24;
        block[3 * LANES + lane] = address.leaf << 16;
        block[4 * LANES + lane] = chain << 16;
        positions[lane] = position;
        for (int word = 0; word < n / Integer.BYTES; word++) {
            values[word * LANES + lane] = Words.getInt(verification.signature, at + word * Integer.BYTES);
        }
    }

    @Override
    void step() {
        Sha256Lanes.feedBack(positions, values, n / Integer.BYTES, block, POSITION_ROW);
        Sha256Lanes.compress(seeded, block, values);
    }

    @Override
    void store(int lane, byte[] target, int at) {
        for (int word = 0; word < n / Integer.BYTES; word++) {
            Words.putInt(target, at + word * Integer.BYTES, values[word * LANES + lane]);
        }
    }
}
