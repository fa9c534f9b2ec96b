/** Generates signed test traffic for CKB. */
@NullMarked
package dev.sluice.chain.ckb.traffic;

import org.jspecify.annotations.NullMarked;
