/** Finds the outputs that a transaction spends, in accepted parents and at its node. */
@NullMarked
package dev.sluice.node.resolve;

import org.jspecify.annotations.NullMarked;
