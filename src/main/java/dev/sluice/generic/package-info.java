/** Makes and signs transactions of the generic chain. Start at {@link dev.sluice.generic.TransactionBuilder}. */
@NullMarked
package dev.sluice.generic;

import org.jspecify.annotations.NullMarked;
