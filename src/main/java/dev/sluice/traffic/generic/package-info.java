/** Traffic for the generic chain. */
@NullMarked
package dev.sluice.traffic.generic;

import org.jspecify.annotations.NullMarked;
