/** The chains that Sluice knows, one package each. */
@NullMarked
package dev.sluice.chain;

import org.jspecify.annotations.NullMarked;
