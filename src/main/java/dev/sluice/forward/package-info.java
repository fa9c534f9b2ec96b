/** Hands accepted transactions to their chains' nodes. */
@NullMarked
package dev.sluice.forward;

import org.jspecify.annotations.NullMarked;
