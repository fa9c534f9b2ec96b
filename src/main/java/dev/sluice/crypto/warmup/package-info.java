/** Keeps signatures from vector code until it is compiled, has won a race, and has passed a self-test. */
@NullMarked
package dev.sluice.crypto.warmup;

import org.jspecify.annotations.NullMarked;
