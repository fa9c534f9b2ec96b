/** The routes through which relays submit: Sluice's own, and those that other software already speaks. */
@NullMarked
package dev.sluice.web.relay;

import org.jspecify.annotations.NullMarked;
