package dev.sluice.chain.bitcoin.rules;

import dev.sluice.chain.bitcoin.envelope.Unpacked;
import dev.sluice.chain.bitcoin.relay.RelayRules;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.TransactionRules;
import dev.sluice.core.Submission;
import dev.sluice.spi.RejectedException;
import org.jspecify.annotations.Nullable;

/** What sets Bitcoin and BSV apart, under one {@link Strictness}. */
public interface Dialect {
    String chain();

    /** Throws {@link RejectedException} if the submission holds no transaction. */
    Unpacked unpack(Submission submission);

    TransactionRules transactionRules();

    /** Null unless they are in force. */
    default @Nullable RelayRules relayRules() {
        return null;
    }

    /** The rules for spending one output; {@code height} is the block that it was mined in, if known. */
    RuleSet scriptRules(String network, Transaction tx, Output spent, @Nullable Long height);

    /** One height for all that give the output the same rules, and null for those that give it the rules of none. */
    default @Nullable Long significantHeight(String network, Output spent, long height) {
        return null;
    }
}
