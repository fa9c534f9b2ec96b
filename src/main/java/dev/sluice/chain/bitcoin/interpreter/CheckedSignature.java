package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.Scheme;

/**
 * One non-empty signature tried against one key. CHECKMULTISIG also tries keys that did not sign, so an invalid
 * pair need not be a fault.
 *
 * @param signature as it was on the stack, with its hash type
 */
public record CheckedSignature(Bytes key, Bytes signature, Scheme scheme, boolean valid) {}
