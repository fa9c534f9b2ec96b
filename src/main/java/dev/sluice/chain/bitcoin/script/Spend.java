package dev.sluice.chain.bitcoin.script;

import dev.sluice.chain.bitcoin.tx.Input;
import dev.sluice.chain.bitcoin.tx.Output;
import dev.sluice.chain.bitcoin.tx.Transaction;
import dev.sluice.crypto.secp256k1.Secp256k1;
/** One input under one rule set, with what its scripts may draw on. */
record Spend(Sighashes sighashes, int index, RuleSet rules, Secp256k1 curve, Budget budget) {
    Transaction tx() {
        return sighashes.tx();
    }

    Input input() {
        return tx().inputs().get(index);
    }

    Output spent() {
        return sighashes.spent(index);
    }

    boolean has(ScriptFlag flag) {
        return rules.has(flag);
    }

    /** Fails if the rules hold this flag. */
    void refuseUnder(ScriptFlag flag, ScriptError error) {
        if (rules.has(flag)) {
            throw new ScriptException(error);
        }
    }
}
