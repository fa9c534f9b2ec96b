package dev.sluice.chain.bitcoin.rules;

import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.bitcoin.envelope.Unpacked;
import dev.sluice.chain.bitcoin.script.Era;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.TransactionRules;
import dev.sluice.core.Submission;
import org.jspecify.annotations.Nullable;

/** Bitcoin SV's rules since the Chronicle upgrade. */
public record BsvDialect(Strictness strictness) implements Dialect {
    public static final String CHAIN = "bsv";

    @Override
    public String chain() {
        return CHAIN;
    }

    @Override
    public Unpacked unpack(Submission submission) {
        return Envelopes.unpack(submission.tx(), submission.spent());
    }

    @Override
    public TransactionRules transactionRules() {
        return strictness == Strictness.MEMPOOL ? TransactionRules.BSV_MEMPOOL : TransactionRules.BSV_CONSENSUS;
    }

    @Override
    public RuleSet scriptRules(String network, Transaction tx, Output spent, @Nullable Long height) {
        Era era = Upgrades.of(network).eraOf(spent, height);
        return strictness == Strictness.MEMPOOL
                ? RuleSet.bsvMempool(era, tx.version())
                : RuleSet.bsvConsensus(era, tx.version());
    }

    @Override
    public @Nullable Long significantHeight(String network, Output spent, long height) {
        return Upgrades.of(network).significantHeight(spent, height);
    }
}
