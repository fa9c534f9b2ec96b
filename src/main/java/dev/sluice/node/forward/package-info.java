/** Hands accepted transactions to their nodes. */
@NullMarked
package dev.sluice.node.forward;

import org.jspecify.annotations.NullMarked;
