/** The validator of CKB, and the rules that it applies. */
@NullMarked
package dev.sluice.chain.ckb.rules;

import org.jspecify.annotations.NullMarked;
