/** The wire format of the generic chain: transactions, their parts and their hashes. */
@NullMarked
package dev.sluice.chain.generic.wire;

import org.jspecify.annotations.NullMarked;
