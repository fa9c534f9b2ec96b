/** The validator of the generic chain, and the rules that it applies. */
@NullMarked
package dev.sluice.chain.generic.rules;

import org.jspecify.annotations.NullMarked;
