/** ECVRF-EDWARDS25519-SHA512-ELL2 of RFC 9381, on Bouncy Castle's field arithmetic. */
@NullMarked
package dev.sluice.crypto.ecvrf;

import org.jspecify.annotations.NullMarked;
