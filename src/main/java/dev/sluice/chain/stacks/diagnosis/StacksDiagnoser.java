package dev.sluice.chain.stacks.diagnosis;

import dev.sluice.chain.stacks.rules.Role;
import dev.sluice.chain.stacks.rules.Sighash;
import dev.sluice.chain.stacks.rules.Transaction;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Cause;
import dev.sluice.spi.Diagnoser;
import dev.sluice.spi.Trials;
import java.util.Optional;

/** Names the mistake of the origin or, if the origin's keys are right, that of the sponsor. */
public record StacksDiagnoser(Crypto crypto) implements Diagnoser {
    @Override
    public Optional<Cause> diagnose(Submission submission, Rejection rejection, Trials trials) {
        Transaction tx = Transaction.decode(submission.tx());
        byte[] initial = new Sighash().initial(tx);
        var recovery = new KeyRecovery(Role.ORIGIN, tx.origin(), initial, crypto.secp256k1(), trials);
        if (tx.sponsor() != null && recovery.isAccount(recovery.keys())) {
            recovery = new KeyRecovery(Role.SPONSOR, tx.sponsor(), recovery.end(), crypto.secp256k1(), trials);
        }
        return recovery.isAccount(recovery.keys())
                ? Optional.empty()
                : new ConditionDiagnosis(recovery, initial).diagnose();
    }
}
