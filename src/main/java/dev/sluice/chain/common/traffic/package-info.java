/** Keys for generated traffic. They are not fit to hold funds. */
@NullMarked
package dev.sluice.chain.common.traffic;

import org.jspecify.annotations.NullMarked;
