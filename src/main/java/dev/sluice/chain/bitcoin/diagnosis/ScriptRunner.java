package dev.sluice.chain.bitcoin.diagnosis;

import dev.sluice.chain.bitcoin.interpreter.CheckedSignature;
import dev.sluice.chain.bitcoin.interpreter.InputResult;
import dev.sluice.chain.bitcoin.interpreter.ScriptVerifier;
import dev.sluice.chain.bitcoin.rules.ResolvedTransaction;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.Trials;
import java.util.function.IntPredicate;

/** Runs one transaction's scripts, and charges what they cost to the trials. */
final class ScriptRunner {
    /** About as many script steps as take the time of one verification. */
    private static final int STEPS_PER_TRIAL = 2_000;

    private final ResolvedTransaction resolved;
    private final ScriptVerifier verifier;
    private final Trials trials;

    ScriptRunner(ResolvedTransaction resolved, Secp256k1 curve, CostLimits limits, Trials trials) {
        trials.chargeBytes(resolved.tx().plainSize());
        this.resolved = resolved;
        this.verifier = new ScriptVerifier(resolved.tx(), resolved.spent(), curve, limits);
        this.trials = trials;
    }

    InputResult run(int input) {
        CostLimits before = verifier.cost();
        InputResult result = verifier.verify(input, resolved.rules(input));
        CostLimits after = verifier.cost();
        trials.charge(Math.max(1, after.signatureChecks() - before.signatureChecks())
                + (after.steps() - before.steps()) / STEPS_PER_TRIAL);
        trials.chargeBytes(after.hashedBytes() - before.hashedBytes());
        return result;
    }

    /**
     * Whether every input passes, and a signature verifies in one of the suspects. Without that, an unsigned segwit spend
     * would count as good on BSV, where anyone may spend a witness program.
     */
    boolean provesAll(IntPredicate suspects) {
        boolean signed = false;
        for (int input = 0; input < resolved.spent().size(); input++) {
            InputResult result = run(input);
            if (result.failure() != null) {
                return false;
            }
            signed |= suspects.test(input) && result.checks().stream().anyMatch(CheckedSignature::valid);
        }
        return signed;
    }
}
