/** The rules of the generic chain, Sluice's own format for private ledgers. */
@NullMarked
package dev.sluice.chain.generic;

import org.jspecify.annotations.NullMarked;
