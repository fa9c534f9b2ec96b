/** ECDSA on the NIST curve P-256, which passkeys use. */
@NullMarked
package dev.sluice.crypto.p256;

import org.jspecify.annotations.NullMarked;
