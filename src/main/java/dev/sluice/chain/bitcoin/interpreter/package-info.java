/** Runs the scripts of an input, and computes the digests that its signatures sign. */
@NullMarked
package dev.sluice.chain.bitcoin.interpreter;

import org.jspecify.annotations.NullMarked;
