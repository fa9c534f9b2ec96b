/** Names a signer's mistake, and repairs spending conditions, for Stacks. */
@NullMarked
package dev.sluice.chain.stacks.diagnosis;

import org.jspecify.annotations.NullMarked;
