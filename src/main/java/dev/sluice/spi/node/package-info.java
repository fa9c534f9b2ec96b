/** What a chain supplies in order to talk to its nodes. The HTTP client is supplied to it. */
@NullMarked
package dev.sluice.spi.node;

import org.jspecify.annotations.NullMarked;
