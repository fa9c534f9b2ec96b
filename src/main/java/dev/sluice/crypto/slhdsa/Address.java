package dev.sluice.crypto.slhdsa;

/**
 * Where in one signature's trees the work stands: ADRS of FIPS 205, section 4.2, less its last two words. Those change
 * with every hash (chain and step, or height and index), so callers pass them as {@code major} and {@code minor}.
 */
final class Address {
    // Type zero, WOTS_HASH, is written by the chains themselves.
    static final int WOTS_PK = 1;
    static final int TREE = 2;
    static final int FORS_TREE = 3;
    static final int FORS_ROOTS = 4;

    static final int BYTES = 32;
    static final int COMPRESSED_BYTES = 22;

    int layer;
    long tree;
    int type;
    int leaf;

    /** The leaf in use, except in a node of the hypertree, which belongs to no key pair. */
    int keyPair() {
        return type == TREE ? 0 : leaf;
    }

    /** Moves to the leaf that signs the present tree's root. */
    void ascend(int treeHeight) {
        layer++;
        leaf = (int) tree & ((1 << treeHeight) - 1);
        tree >>>= treeHeight;
    }

    void write(byte[] to, int at, int major, int minor) {
        Words.putLong(to, at, (long) layer << 32);
        Words.putLong(to, at + 8, tree);
        Words.putInt(to, at + 16, type);
        Words.putInt(to, at + 20, keyPair());
        Words.putInt(to, at + 24, major);
        Words.putInt(to, at + 28, minor);
    }

    /** The short form that the SHA2 sets hash (section 11.2). */
    void writeCompressed(byte[] to, int at, int major, int minor) {
        to[at] = (byte) layer;
        Words.putLong(to, at + 1, tree);
        to[at + 9] = (byte) type;
        Words.putInt(to, at + 10, keyPair());
        Words.putInt(to, at + 14, major);
        Words.putInt(to, at + 18, minor);
    }
}
