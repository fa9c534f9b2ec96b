/** Accumulate traffic. It encodes and hashes by itself, so that it shares no mistake with the judge. */
@NullMarked
package dev.sluice.traffic.accumulate;

import org.jspecify.annotations.NullMarked;
