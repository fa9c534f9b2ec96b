/** Lets rules run on guessed results, so that their signatures can be verified later in a batch. */
@NullMarked
package dev.sluice.crypto.secp256k1.speculative;

import org.jspecify.annotations.NullMarked;
