/** Names a signer's mistake and repairs transactions, on request, with what each chain supplies. */
@NullMarked
package dev.sluice.diagnosis;

import org.jspecify.annotations.NullMarked;
