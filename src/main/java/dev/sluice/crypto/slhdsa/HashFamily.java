package dev.sluice.crypto.slhdsa;

/** The two ways in which FIPS 205, section 11, instantiates its hash functions. */
enum HashFamily {
    SHA2, SHAKE
}
