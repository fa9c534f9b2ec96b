/** Past traffic: where it is read from, and what judging it again changes. */
@NullMarked
package dev.sluice.replay;

import org.jspecify.annotations.NullMarked;
