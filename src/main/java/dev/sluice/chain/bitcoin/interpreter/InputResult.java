package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.ScriptFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of running one input's scripts.
 *
 * @param failure null if they passed
 * @param checks the signature checks in the order made, up to any failure
 */
public record InputResult(@Nullable ScriptFailure failure, List<CheckedSignature> checks) {}
