package dev.sluice.chain.bitcoin.diagnosis;

import dev.sluice.chain.bitcoin.interpreter.InputResult;
import dev.sluice.chain.bitcoin.interpreter.Sighashes;
import dev.sluice.chain.bitcoin.lock.Lock;
import dev.sluice.chain.bitcoin.rules.Dialect;
import dev.sluice.chain.bitcoin.rules.ResolvedTransaction;
import dev.sluice.chain.bitcoin.rules.Signers;
import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.Numbers;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Changes;
import dev.sluice.spi.Repairer;
import dev.sluice.spi.Trials;
import dev.sluice.validation.SignerRules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Repairs each input that fails, on Bitcoin or BSV. Inputs that pass stay as they are. */
public final class ScriptRepairer implements Repairer {
    private final Dialect dialect;
    private final CostLimits limits;
    private final Signers signers;
    private final Crypto crypto;

    public ScriptRepairer(Dialect dialect, CostLimits limits, SignerRules signerRules, Crypto crypto) {
        this.dialect = dialect;
        this.limits = limits;
        this.signers = new Signers(signerRules);
        this.crypto = crypto;
    }

    @Override
    public Draft repair(Submission submission, Trials trials) {
        ResolvedTransaction resolved = ResolvedTransaction.of(submission, dialect);
        Transaction tx = resolved.tx();
        var runner = new ScriptRunner(resolved, crypto.secp256k1(), limits, trials);
        var sighashes = new Sighashes(tx, resolved.spent());
        List<Input> inputs = new ArrayList<>(tx.inputs());
        var changes = new Changes();
        for (int i = 0; i < inputs.size(); i++) {
            InputResult result = runner.run(i);
            Lock lock = resolved.lock(i);
            List<Bytes> items = lock.items();
            if (items == null || (result.failure() == null && signers.checkSigner(result.checks()) == null)) {
                continue;
            }
            var repair = new InputRepair(lock, items, resolved.rules(i),
                    new InputDigests(resolved, i, lock, sighashes, trials),
                    new SignatureTrials(lock.wrapping().scheme(), crypto.secp256k1(), trials), signers);
            Input before = inputs.get(i);
            inputs.set(i, withItems(before, lock, items.size(), repair.repair()));
            if (!inputs.get(i).equals(before)) {
                if (repair.changes().isEmpty()) {
                    changes.add("input " + i + ": laid the signatures out as the lock takes them");
                }
                changes.addAll("input " + i + ": ", repair.changes());
            }
        }
        if (changes.isEmpty()) {
            return Draft.unchanged(submission);
        }
        if (!tx.encode().equals(submission.tx())) {
            changes.add("took the transaction out of its envelope, and listed its spent outputs beside it");
        }
        return new Draft(new Transaction(tx.version(), inputs, tx.outputs(), tx.lockTime()).encode(), changes.toList(),
                resolved.supplied());
    }

    /** Replaces the first {@code count} items, and keeps the script, control block or annex that follows them. */
    private static Input withItems(Input input, Lock lock, int count, List<Bytes> items) {
        if (lock.wrapping().sigVersion() != SigVersion.BASE) {
            return input.withWitness(Stream.concat(items.stream(), input.witness().stream().skip(count)).toList());
        }
        WireWriter script = new WireWriter();
        items.forEach(item -> script.bytes(shortestPush(item)));
        if (lock.wrapping().revealsScript() && !input.script().isEmpty()) {
            script.bytes(shortestPush(lock.script()));
        }
        return input.withScript(script.toBytes());
    }

    /** As BIP-62 demands. */
    private static Bytes shortestPush(Bytes item) {
        long number = item.length() == 1 ? Numbers.decodeShort(item) : 0;
        return number == -1 || (number >= 1 && number <= 16)
                ? new WireWriter(1).uint8(Op.OP_1 - 1 + (int) number).toBytes()
                : Op.push(item);
    }
}
