/** Builds and signs CKB transactions. Its keys come from a seed, and must never hold funds. */
@NullMarked
package dev.sluice.traffic.ckb;

import org.jspecify.annotations.NullMarked;
