package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Budget;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import java.util.List;

/** Verifies the inputs of one transaction, which share its digests' common parts and one cost budget. Not thread-safe. */
public final class ScriptVerifier {
    private final Sighashes sighashes;
    private final Secp256k1 curve;
    private final Budget budget;

    /** Takes the spent outputs in the order of the inputs, one for each. */
    public ScriptVerifier(Transaction tx, List<Output> spent, Secp256k1 curve, CostLimits limits) {
        this.budget = new Budget(limits);
        this.sighashes = new Sighashes(tx, spent, budget);
        this.curve = curve;
    }

    public InputResult verify(int input, RuleSet rules) {
        return new InputVerifier(spend(input, rules)).verify();
    }

    /**
     * Whether a signature, under its own hash type, is valid for a key in this input. It draws on the budget, and is
     * false once that is spent. Rules of encoding are not applied.
     *
     * @param script the script code, or for {@link SigVersion#TAPSCRIPT} the leaf; no CODESEPARATOR is taken as run
     */
    public boolean signatureFits(int input, RuleSet rules, SigVersion version, Bytes script, Bytes signature,
            Bytes key) {
        SignatureChecker checker = new SignatureChecker(spend(input, rules));
        try {
            return switch (version) {
                case BASE, WITNESS_V0 -> checker.ecdsa(signature, key, script, version, false);
                case TAPROOT_KEY -> checker.schnorr(signature, key, null, Sighashes.NO_SEPARATOR);
                case TAPSCRIPT -> {
                    budget.hash(script.length());
                    yield checker.schnorr(signature, key, Taproot.leafHash(Taproot.TAPSCRIPT_LEAF, script),
                            Sighashes.NO_SEPARATOR);
                }
            };
        } catch (ScriptException e) {
            return false;
        }
    }

    /** What the transaction has cost so far, as the least limits that would have allowed it. */
    public CostLimits cost() {
        return budget.used();
    }

    private InputContext spend(int input, RuleSet rules) {
        return new InputContext(sighashes, input, rules, curve, budget);
    }
}
