/** Bitcoin Core's relay rules that need no chain state. */
@NullMarked
package dev.sluice.chain.bitcoin.relay;

import org.jspecify.annotations.NullMarked;
