package dev.sluice.chain.bitcoin.lock;

import dev.sluice.chain.bitcoin.interpreter.CheckedSignature;
import dev.sluice.chain.bitcoin.interpreter.ScriptVerifier;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptFailure;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Rejection;
import java.util.List;

/** Builds the lock report for each input of one transaction, and the rejection for one that fails. */
public final class InputExplainer {
    /** Why an input failed, and its lock key by key. */
    public record Explanation(Rejection rejection, LockReport report) {}

    private final Transaction tx;
    private final List<Output> spent;
    private final Addresses addresses;
    private final ScriptVerifier verifier;
    private final CostLimits limits;

    /** Takes the verifier that runs the transaction's scripts, and the limits that it was given. */
    public InputExplainer(Transaction tx, List<Output> spent, Addresses addresses, ScriptVerifier verifier,
            CostLimits limits) {
        this.tx = tx;
        this.spent = spent;
        this.addresses = addresses;
        this.verifier = verifier;
        this.limits = limits;
    }

    public LockReport passed(int input, RuleSet rules, List<CheckedSignature> checks) {
        return new LockReports(input, lock(input, rules), addresses).of(checks, true);
    }

    /** For an input that comes after the one at fault. */
    public LockReport notRun(int input, RuleSet rules) {
        return new LockReports(input, lock(input, rules), addresses).of(List.of(), false);
    }

    public Explanation failed(int input, RuleSet rules, List<CheckedSignature> checks, ScriptFailure failure) {
        Lock lock = lock(input, rules);
        FailureReason fault = new FailureReason(failure, lock, spent.get(input), rules);
        LockReports reports = new LockReports(input, lock, addresses);
        List<Bytes> items = lock.items();
        if ((fault.isVague() || fault.isBadlyEncodedSignature())
                && lock.template() instanceof Template.Multisig multisig
                && items != null) {
            MultisigAnalysis.Trial trial = trial(input, rules, lock);
            var analysis = new MultisigAnalysis(multisig, items,
                    fault.isVague() ? trial : inAnyEncoding(trial, lock, rules));
            List<KeyStatus> statuses = analysis
                    .statuses(signature -> SignatureForms.isAllowed(signature, lock.wrapping().scheme(), rules));
            return explanation(input, fault, fault.isVague() ? analysis.rejection() : fault.rejection(),
                    reports.of(multisig, statuses));
        }
        if (fault.isWrongRedeemScript() || fault.isWrongWitnessScript()) {
            return explanation(input, fault, fault.rejection(),
                    reports.ofUnknownScript(fault.isWrongRedeemScript() ? Wrapping.P2SH : lock.wrapping()));
        }
        return explanation(input, fault, fault.rejection(), reports.of(checks, false));
    }

    private static Explanation explanation(int input, FailureReason fault, Rejection rejection, LockReport report) {
        String code = fault.nativeCode();
        return new Explanation((code == null ? rejection : rejection.withNativeCode(code)).atInput(input), report);
    }

    private Lock lock(int input, RuleSet rules) {
        return Lock.of(tx.inputs().get(input), spent.get(input), rules, addresses);
    }

    private static MultisigAnalysis.Trial inAnyEncoding(MultisigAnalysis.Trial trial, Lock lock, RuleSet rules) {
        return (signature, key) -> {
            SignatureForms.Form form = SignatureForms.of(signature, lock.wrapping().scheme(), rules);
            return trial.of(form == null ? signature : form.signature(), key);
        };
    }

    private MultisigAnalysis.Trial trial(int input, RuleSet rules, Lock lock) {
        return (signature, key) -> {
            if (verifier.signatureFits(input, rules, lock.wrapping().sigVersion(), lock.script(), signature, key)) {
                return KeyStatus.VALID;
            }
            CostLimits cost = verifier.cost();
            return cost.signatureChecks() > limits.signatureChecks() || cost.hashedBytes() > limits.hashedBytes()
                    || cost.steps() > limits.steps() ? KeyStatus.UNCHECKED : KeyStatus.INVALID;
        };
    }
}
