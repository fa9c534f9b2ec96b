/** Verification of Ed25519 (RFC 8032) signatures, under each of the rules that chains have chosen. */
@NullMarked
package dev.sluice.crypto.ed25519;

import org.jspecify.annotations.NullMarked;
