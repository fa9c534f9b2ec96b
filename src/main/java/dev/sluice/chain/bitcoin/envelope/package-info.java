/** BSV's forms that carry a transaction together with the outputs that it spends. */
@NullMarked
package dev.sluice.chain.bitcoin.envelope;

import org.jspecify.annotations.NullMarked;
