/** The validator of Stacks, and the rules that it applies. */
@NullMarked
package dev.sluice.chain.stacks.rules;

import org.jspecify.annotations.NullMarked;
