/** The validator of Bitcoin and BSV, and the rules that it applies. */
@NullMarked
package dev.sluice.chain.bitcoin.rules;

import org.jspecify.annotations.NullMarked;
