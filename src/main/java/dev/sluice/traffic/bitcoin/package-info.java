/** Bitcoin and BSV payments, right and wrong. */
@NullMarked
package dev.sluice.traffic.bitcoin;

import org.jspecify.annotations.NullMarked;
