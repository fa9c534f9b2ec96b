/** Signatures on the curve secp256k1: libsecp256k1, with Bouncy Castle as reference and fallback. */
@NullMarked
package dev.sluice.crypto.secp256k1;

import org.jspecify.annotations.NullMarked;
