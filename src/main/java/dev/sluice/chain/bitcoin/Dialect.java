package dev.sluice.chain.bitcoin;

import dev.sluice.chain.bitcoin.envelope.Unpacked;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.tx.Output;
import dev.sluice.chain.bitcoin.tx.Transaction;
import dev.sluice.chain.bitcoin.tx.TransactionRules;
import dev.sluice.core.Submission;
import org.jspecify.annotations.Nullable;
/** What sets Bitcoin and BSV apart, under one {@link Strictness}. */
interface Dialect {
    /** Throws {@link RejectedException} if the submission holds no transaction. */
    Unpacked unpack(Submission submission);

    TransactionRules transactionRules();

    /** The rules for spending one output; {@code height} is the block that it was mined in, if known. */
    RuleSet scriptRules(String network, Transaction tx, Output spent, @Nullable Long height);
}
