package dev.sluice.chain.bitcoin.rules;

import dev.sluice.chain.bitcoin.envelope.Unpacked;
import dev.sluice.chain.bitcoin.relay.RelayRules;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.TransactionRules;
import dev.sluice.core.Submission;
import org.jspecify.annotations.Nullable;

/** Bitcoin Core's rules. {@code relayRules} are null unless the strictness is {@link Strictness#RELAY}. */
public record BitcoinDialect(RuleSet rules, @Nullable RelayRules relayRules) implements Dialect {
    public static final String CHAIN = "bitcoin";

    @Override
    public String chain() {
        return CHAIN;
    }

    @Override
    public Unpacked unpack(Submission submission) {
        return new Unpacked(Transaction.decode(submission.tx(), Transaction.Encoding.WITNESS), submission::spent);
    }

    @Override
    public TransactionRules transactionRules() {
        return TransactionRules.BITCOIN;
    }

    @Override
    public RuleSet scriptRules(String network, Transaction tx, Output spent, @Nullable Long height) {
        return rules;
    }
}
