/** Verification of SLH-DSA (FIPS 205) signatures, in all twelve parameter sets. */
@NullMarked
package dev.sluice.crypto.slhdsa;

import org.jspecify.annotations.NullMarked;
