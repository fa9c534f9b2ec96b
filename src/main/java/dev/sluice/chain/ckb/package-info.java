/** Nervos CKB: its transaction rules, its quantum-resistant lock and its secp256k1 locks. */
@NullMarked
package dev.sluice.chain.ckb;

import org.jspecify.annotations.NullMarked;
