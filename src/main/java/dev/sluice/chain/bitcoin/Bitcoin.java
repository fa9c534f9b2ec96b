package dev.sluice.chain.bitcoin;

import dev.sluice.chain.bitcoin.envelope.Unpacked;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.tx.Output;
import dev.sluice.chain.bitcoin.tx.Transaction;
import dev.sluice.chain.bitcoin.tx.TransactionRules;
import dev.sluice.config.Setting;
import dev.sluice.core.Submission;
import dev.sluice.core.judge.Chain;
import dev.sluice.core.judge.Judge;
import dev.sluice.core.judge.Policy;
import dev.sluice.crypto.Crypto;
import java.util.List;
import org.jspecify.annotations.Nullable;
/** Bitcoin, as Bitcoin Core judges it. */
public final class Bitcoin implements Chain {
    public static final String NAME = "bitcoin";

    private static final ChainSettings SETTINGS = ChainSettings.of(NAME, "4MB");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Setting<?>> settings() {
        return SETTINGS.all();
    }

    @Override
    public Judge judge(Policy policy, Crypto crypto) {
        RuleSet rules = switch (policy.get(SETTINGS.rules())) {
            case MEMPOOL -> RuleSet.BITCOIN_MEMPOOL;
            case CONSENSUS -> RuleSet.BITCOIN_CONSENSUS;
        };
        return new ScriptJudge(new BitcoinDialect(rules), SETTINGS, policy, crypto);
    }

    private record BitcoinDialect(RuleSet rules) implements Dialect {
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
}
