/** Reads the files that the nodes, explorers and wallets of CKB write. */
@NullMarked
package dev.sluice.chain.ckb.importer;

import org.jspecify.annotations.NullMarked;
