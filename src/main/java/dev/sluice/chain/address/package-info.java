/** The text forms in which chains write their addresses. */
@NullMarked
package dev.sluice.chain.address;

import org.jspecify.annotations.NullMarked;
