/** What a chain implements in order to have traffic. */
@NullMarked
package dev.sluice.traffic.spi;

import org.jspecify.annotations.NullMarked;
