/** Deterministic signing. All arithmetic on secrets is done by Bouncy Castle. */
@NullMarked
package dev.sluice.crypto.signing;

import org.jspecify.annotations.NullMarked;
