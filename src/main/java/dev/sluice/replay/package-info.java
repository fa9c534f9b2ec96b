/** Reads past traffic, validates it again, and finds the verdicts that change. */
@NullMarked
package dev.sluice.replay;

import org.jspecify.annotations.NullMarked;
