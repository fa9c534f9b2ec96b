/** Signed Stacks transactions. They are encoded here, with none of the judge's code. */
@NullMarked
package dev.sluice.traffic.stacks;

import org.jspecify.annotations.NullMarked;
