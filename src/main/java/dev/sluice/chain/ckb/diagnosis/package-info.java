/** Names a CKB signer's mistake and repairs lock fields. It runs on request, and never in the pipeline. */
@NullMarked
package dev.sluice.chain.ckb.diagnosis;

import org.jspecify.annotations.NullMarked;
