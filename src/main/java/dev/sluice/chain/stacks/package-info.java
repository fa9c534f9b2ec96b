/** Stacks, as SIP-005 and SIP-027 define it, with every rule of epoch 4.0 active. */
@NullMarked
package dev.sluice.chain.stacks;

import org.jspecify.annotations.NullMarked;
