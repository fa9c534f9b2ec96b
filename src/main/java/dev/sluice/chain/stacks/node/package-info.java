/** Talks to a Stacks node. */
@NullMarked
package dev.sluice.chain.stacks.node;

import org.jspecify.annotations.NullMarked;
