package dev.sluice.chain.bitcoin.diagnosis;

import dev.sluice.chain.bitcoin.relay.RelayRules;
import dev.sluice.chain.bitcoin.rules.Dialect;
import dev.sluice.chain.bitcoin.rules.ResolvedTransaction;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.ScriptFailure;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Cause;
import dev.sluice.spi.Diagnoser;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.Trials;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Names the mistake behind the first input that fails, on Bitcoin or BSV. */
public final class ScriptDiagnoser implements Diagnoser {
    private final Dialect dialect;
    private final Dialect otherChain;
    private final @Nullable RelayRules relayRules;
    private final CostLimits limits;
    private final Crypto crypto;

    /** {@code relayRules} are for remarks on accepted transactions; null for none. */
    public ScriptDiagnoser(Dialect dialect, Dialect otherChain, @Nullable RelayRules relayRules, CostLimits limits,
            Crypto crypto) {
        this.dialect = dialect;
        this.otherChain = otherChain;
        this.relayRules = relayRules;
        this.limits = limits;
        this.crypto = crypto;
    }

    @Override
    public Optional<Cause> diagnose(Submission submission, Rejection rejection, Trials trials) {
        ResolvedTransaction resolved = ResolvedTransaction.of(submission, dialect);
        ScriptRunner runner = runner(resolved, trials);
        // The inputs before the one at fault have passed, unless the fault was found before any script ran.
        int first = rejection.input() == null || rejection.reason() == Reason.NON_STANDARD ? 0 : rejection.input();
        for (int i = first; i < resolved.spent().size(); i++) {
            int input = i;
            ScriptFailure failure = runner.run(input).failure();
            if (failure != null) {
                return otherChain(submission, each -> each == input, trials)
                        .or(() -> new SpentOrderSearch(order -> runner(order, trials), input, trials).search(resolved))
                        .or(() -> new InputDiagnosis(resolved, input, crypto.secp256k1(), trials).diagnose(failure));
            }
        }
        return Optional.empty();
    }

    /** Witnesses don't decode on BSV, nor BSV's envelopes on Bitcoin. */
    @Override
    public Optional<Cause> diagnoseUndecodable(Submission submission, Trials trials) {
        return otherChain(submission, _ -> true, trials);
    }

    @Override
    public Optional<Rejection> relayRefusal(Submission accepted) {
        if (relayRules == null) {
            return Optional.empty();
        }
        ResolvedTransaction resolved = ResolvedTransaction.of(accepted, dialect);
        try {
            relayRules.check(resolved.tx());
            relayRules.check(resolved.tx(), resolved.spent());
            return Optional.empty();
        } catch (RejectedException e) {
            return Optional.of(e.rejection());
        }
    }

    private Optional<Cause> otherChain(Submission submission, IntPredicate suspects, Trials trials) {
        try {
            return runner(ResolvedTransaction.of(submission, otherChain), trials).provesAll(suspects)
                    ? Optional.of(new Cause("other-chain", "The transaction is well signed for " + otherChain.chain()
                            + ". Submit it under that chain, or sign it again for " + dialect.chain() + "."))
                    : Optional.empty();
        } catch (RejectedException _) {
            return Optional.empty();
        }
    }

    private ScriptRunner runner(ResolvedTransaction resolved, Trials trials) {
        return new ScriptRunner(resolved, crypto.secp256k1(), limits, trials);
    }
}
