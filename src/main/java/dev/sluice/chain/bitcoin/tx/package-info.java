/** The transaction format that Bitcoin and BSV share, and its rules that need no chain state. */
@NullMarked
package dev.sluice.chain.bitcoin.tx;

import org.jspecify.annotations.NullMarked;
