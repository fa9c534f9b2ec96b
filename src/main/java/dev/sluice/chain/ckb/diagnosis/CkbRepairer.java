package dev.sluice.chain.ckb.diagnosis;

import dev.sluice.chain.ckb.rules.KnownLocks;
import dev.sluice.chain.ckb.rules.ResolvedTransaction;
import dev.sluice.chain.ckb.rules.ScriptGroup;
import dev.sluice.chain.ckb.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Changes;
import dev.sluice.spi.Policy;
import dev.sluice.spi.Repairer;
import dev.sluice.spi.Trials;
import dev.sluice.validation.SignerRules;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites the lock field of each group's first witness. No lock covers another group's witness, so the groups are
 * repaired independently, and the transaction's id never changes.
 */
public final class CkbRepairer implements Repairer {
    private final KnownLocks knownLocks;
    private final SignerRules signerRules;
    private final Crypto crypto;

    public CkbRepairer(Policy policy, Crypto crypto) {
        this.knownLocks = new KnownLocks(policy);
        this.signerRules = new SignerRules(policy);
        this.crypto = crypto;
    }

    @Override
    public Repairer.Draft repair(Submission submission, Trials trials) {
        ResolvedTransaction resolved = ResolvedTransaction.of(submission);
        List<Bytes> witnesses = new ArrayList<>(resolved.tx().witnesses());
        var changes = new Changes();
        for (ScriptGroup group : resolved.groups()) {
            int input = group.inputs().getFirst();
            knownLocks.kindOf(submission.network(), group.lock().code())
                    .map(kind -> Unlock.of(kind, group, crypto, trials))
                    .ifPresent(unlock -> witnesses.set(input,
                            unlock.repair(signerRules, change -> changes.add("input " + input + ": " + change))));
        }
        return new Repairer.Draft(Transaction.withWitnesses(submission.tx(), witnesses), changes.toList());
    }
}
