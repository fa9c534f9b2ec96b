/** Accumulate: the envelopes that a node's mempool admits, signed by lite identities and key pages. */
@NullMarked
package dev.sluice.chain.accumulate;

import org.jspecify.annotations.NullMarked;
