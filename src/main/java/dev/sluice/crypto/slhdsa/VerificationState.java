package dev.sluice.crypto.slhdsa;

import java.util.Arrays;

/** The working state of one signature, from the message up to the public key's root. */
final class VerificationState {
    final byte[] publicKey;
    final byte[] signature;
    final Address address = new Address();
    /** The leaf that the message picks in each FORS tree, numbered across all the trees. */
    final int[] forsLeaves;
    /** The node reached in each FORS tree. */
    final byte[] forsNodes;
    /** The ends of the present layer's WOTS+ chains. */
    final byte[] chainEnds;
    /** The node reached in the hypertree. */
    final byte[] node;
    /** SHA-2 states after the block that holds the public seed, with which every hash starts. */
    final int[] seededSha256 = new int[8];
    final long[] seededSha512 = new long[8];

    /** Splits the message's digest as FIPS 205, algorithm 20, does. The lengths must be valid. */
    VerificationState(SignedMessage signed) {
        ParameterSet set = signed.set();
        publicKey = signed.publicKey();
        signature = signed.signature();
        forsLeaves = new int[set.forsTrees];
        forsNodes = new byte[set.forsTrees * set.n];
        chainEnds = new byte[set.chains() * set.n];
        node = new byte[set.n];

        byte[] digest = MessageHash.of(signed);
        for (int tree = 0; tree < set.forsTrees; tree++) {
            int bit = tree * set.forsHeight;
            int leaf = (Words.getInt(digest, bit / 8) << (bit % 8)) >>> (Integer.SIZE - set.forsHeight);
            forsLeaves[tree] = (tree << set.forsHeight) + leaf;
        }
        int treeBits = (set.layers - 1) * set.treeHeight;
        int treeAt = Math.ceilDiv(set.forsTrees * set.forsHeight, 8);
        address.tree = lowBits(digest, treeAt, treeBits);
        address.leaf = (int) lowBits(digest, treeAt + Math.ceilDiv(treeBits, 8), set.treeHeight);
    }

    boolean reachedRoot() {
        return Arrays.equals(node, 0, node.length, publicKey, node.length, publicKey.length);
    }

    /** The low bits of the shortest big-endian number that holds them. */
    private static long lowBits(byte[] bytes, int at, int bits) {
        long number = Words.getLong(bytes, at) >>> (Long.SIZE - 8 * Math.ceilDiv(bits, 8));
        return number & (-1L >>> (Long.SIZE - bits));
    }
}
