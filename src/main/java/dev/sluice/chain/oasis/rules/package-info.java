/** The validator of Oasis, and the rules that it applies. */
@NullMarked
package dev.sluice.chain.oasis.rules;

import org.jspecify.annotations.NullMarked;
