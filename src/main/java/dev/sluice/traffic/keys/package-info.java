/** Keys that sign deterministically, for made-up traffic. They are not fit to hold funds. */
@NullMarked
package dev.sluice.traffic.keys;

import org.jspecify.annotations.NullMarked;
