package dev.sluice.crypto.slhdsa;

/** The three ways in which FIPS 205, section 11, instantiates its hash functions. Each warms up on its own. */
enum HashFamily {
    /** SHA-256 alone. */
    SHA2_SMALL("SHA2-128"),
    /** SHA-256 for F, and SHA-512 for the rest. */
    SHA2_LARGE("SHA2-192/256"),
    SHAKE("SHAKE");

    /** The sets of the family, for people. */
    final String label;

    HashFamily(String label) {
        this.label = label;
    }
}
