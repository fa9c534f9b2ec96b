/** Oasis traffic. */
@NullMarked
package dev.sluice.traffic.oasis;

import org.jspecify.annotations.NullMarked;
