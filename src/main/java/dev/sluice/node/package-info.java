/** Talks to the nodes of any chain. */
@NullMarked
package dev.sluice.node;

import org.jspecify.annotations.NullMarked;
