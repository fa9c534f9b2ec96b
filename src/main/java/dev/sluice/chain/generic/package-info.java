/** The generic chain: Sluice's own transaction format, for private ledgers. */
@NullMarked
package dev.sluice.chain.generic;

import org.jspecify.annotations.NullMarked;
