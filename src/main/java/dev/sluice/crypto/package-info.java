/** Signature schemes, and the choice between their fast and reference verifiers. */
@NullMarked
package dev.sluice.crypto;

import org.jspecify.annotations.NullMarked;
