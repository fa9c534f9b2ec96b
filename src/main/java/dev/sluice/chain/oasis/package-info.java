/** The consensus layer of the Oasis Network. */
@NullMarked
package dev.sluice.chain.oasis;

import org.jspecify.annotations.NullMarked;
