/** The generic chain's transactions, as values, bytes and JSON. */
@NullMarked
package dev.sluice.chain.generic.tx;

import org.jspecify.annotations.NullMarked;
