package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Budget;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.crypto.secp256k1.Secp256k1;

/** One input, with its transaction, rule set and budget. */
record InputContext(Sighashes sighashes, int index, RuleSet rules, Secp256k1 curve, Budget budget) {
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
