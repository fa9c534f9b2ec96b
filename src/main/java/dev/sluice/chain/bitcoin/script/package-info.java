/** The script interpreter and signature digests of Bitcoin and BSV. Start at {@link ScriptVerifier}. */
@NullMarked
package dev.sluice.chain.bitcoin.script;

import org.jspecify.annotations.NullMarked;
