/** Generates signed test traffic for Stacks. */
@NullMarked
package dev.sluice.chain.stacks.traffic;

import org.jspecify.annotations.NullMarked;
