/** Copies a node's mempool to the inbox. */
@NullMarked
package dev.sluice.node.ingest;

import org.jspecify.annotations.NullMarked;
