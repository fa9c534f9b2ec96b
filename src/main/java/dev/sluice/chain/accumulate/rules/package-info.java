/** The validator of Accumulate, and the rules that it applies. */
@NullMarked
package dev.sluice.chain.accumulate.rules;

import org.jspecify.annotations.NullMarked;
