/** Renders verdicts, reports and progress for a terminal. */
@NullMarked
package dev.sluice.terminal;

import org.jspecify.annotations.NullMarked;
