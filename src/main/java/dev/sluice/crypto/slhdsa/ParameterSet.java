package dev.sluice.crypto.slhdsa;

import org.bouncycastle.crypto.params.SLHDSAParameters;

/** The parameter sets of FIPS 205, table 2. */
public enum ParameterSet {
    SHA2_128S(HashFamily.SHA2_SMALL, 16, 7, 9, 12, 14),
    SHA2_128F(HashFamily.SHA2_SMALL, 16, 22, 3, 6, 33),
    SHA2_192S(HashFamily.SHA2_LARGE, 24, 7, 9, 14, 17),
    SHA2_192F(HashFamily.SHA2_LARGE, 24, 22, 3, 8, 33),
    SHA2_256S(HashFamily.SHA2_LARGE, 32, 8, 8, 14, 22),
    SHA2_256F(HashFamily.SHA2_LARGE, 32, 17, 4, 9, 35),
    SHAKE_128S(HashFamily.SHAKE, 16, 7, 9, 12, 14),
    SHAKE_128F(HashFamily.SHAKE, 16, 22, 3, 6, 33),
    SHAKE_192S(HashFamily.SHAKE, 24, 7, 9, 14, 17),
    SHAKE_192F(HashFamily.SHAKE, 24, 22, 3, 8, 33),
    SHAKE_256S(HashFamily.SHAKE, 32, 8, 8, 14, 22),
    SHAKE_256F(HashFamily.SHAKE, 32, 17, 4, 9, 35);

    final HashFamily family;
    /** The bytes in a hash value. */
    final int n;
    /** The layers of the hypertree: d. */
    final int layers;
    /** The height of the tree in one layer: h'. */
    final int treeHeight;
    /** The height of a FORS tree: a. */
    final int forsHeight;
    /** The number of FORS trees: k. */
    final int forsTrees;

    ParameterSet(HashFamily family, int n, int layers, int treeHeight, int forsHeight, int forsTrees) {
        this.family = family;
        this.n = n;
        this.layers = layers;
        this.treeHeight = treeHeight;
        this.forsHeight = forsHeight;
        this.forsTrees = forsTrees;
    }

    /** The standard's name for the set, such as {@code SLH-DSA-SHA2-128s}. */
    public String label() {
        return (family == HashFamily.SHAKE ? "SLH-DSA-SHAKE-" : "SLH-DSA-SHA2-") + 8 * n
                + (name().endsWith("S") ? "s" : "f");
    }

    public int publicKeyBytes() {
        return 2 * n;
    }

    public int signatureBytes() {
        return n + forsBytes() + layers * layerBytes();
    }

    public SLHDSAParameters bouncyCastle() {
        return switch (this) {
            case SHA2_128S -> SLHDSAParameters.sha2_128s;
            case SHA2_128F -> SLHDSAParameters.sha2_128f;
            case SHA2_192S -> SLHDSAParameters.sha2_192s;
            case SHA2_192F -> SLHDSAParameters.sha2_192f;
            case SHA2_256S -> SLHDSAParameters.sha2_256s;
            case SHA2_256F -> SLHDSAParameters.sha2_256f;
            case SHAKE_128S -> SLHDSAParameters.shake_128s;
            case SHAKE_128F -> SLHDSAParameters.shake_128f;
            case SHAKE_192S -> SLHDSAParameters.shake_192s;
            case SHAKE_192F -> SLHDSAParameters.shake_192f;
            case SHAKE_256S -> SLHDSAParameters.shake_256s;
            case SHAKE_256F -> SLHDSAParameters.shake_256f;
        };
    }

    /** The WOTS+ chains in one layer: one for each half byte of a hash value, and three for the checksum. */
    int chains() {
        return 2 * n + 3;
    }

    int forsBytes() {
        return forsTrees * (1 + forsHeight) * n;
    }

    int layerBytes() {
        return (chains() + treeHeight) * n;
    }
}
