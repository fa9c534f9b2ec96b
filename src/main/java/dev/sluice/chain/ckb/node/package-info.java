/** Talks to a CKB node. */
@NullMarked
package dev.sluice.chain.ckb.node;

import org.jspecify.annotations.NullMarked;
