/** Reads the files that the nodes, explorers and wallets of Bitcoin and BSV write. */
@NullMarked
package dev.sluice.chain.bitcoin.importer;

import org.jspecify.annotations.NullMarked;
