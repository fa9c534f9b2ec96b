package dev.sluice.chain.generic;

import dev.sluice.chain.generic.tx.Decoder;
import dev.sluice.chain.generic.tx.Digests;
import dev.sluice.chain.generic.tx.Output;
import dev.sluice.chain.generic.tx.Transaction;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.judge.Claims;
import dev.sluice.core.judge.Examination;
import dev.sluice.core.judge.Finding;
import dev.sluice.core.judge.Identity;
import dev.sluice.core.judge.Judge;
import dev.sluice.core.judge.Policy;
import dev.sluice.core.judge.RejectedException;
import dev.sluice.core.judge.SignerRules;
import dev.sluice.crypto.Crypto;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes every check that needs no cryptography, on all the inputs, and only then verifies signatures. */
final class GenericJudge implements Judge {
    static final Setting<Integer> MAX_SIGNATURES = new Setting<>("generic.limits.signatures",
            ValueType.integer(1, 10_000), "1000", "The most signatures in one transaction, needed or not.");

    private final Crypto crypto;
    private final SignerRules signerRules;
    private final int maxSignatures;

    GenericJudge(Policy policy, Crypto crypto) {
        this.crypto = crypto;
        this.signerRules = new SignerRules(policy);
        this.maxSignatures = policy.get(MAX_SIGNATURES);
    }

    @Override
    public Examination examine(Submission submission) {
        Transaction tx = Decoder.transaction(submission.tx());
        Bytes id = Digests.id(tx);
        List<Output> spent;
        try {
            checkCost(tx);
            spent = TransactionRules.check(tx, submission);
        } catch (RejectedException e) {
            return Finding.rejected(id.toHex(), e.rejection());
        }
        List<Unlocking> inputs = IntStream.range(0, spent.size())
                .mapToObj(i -> new Unlocking(i, tx.inputs().get(i), spent.get(i).lock()))
                .toList();
        Succession succession = new Succession(tx.outputs());
        Rejection fault = firstFault(inputs, input -> input.check(succession, signerRules));
        if (fault != null) {
            return finding(id, fault, inputs);
        }
        Bytes spentHash = Digests.ofSpent(spent);
        Verification verification = new Verification(crypto);
        for (int i = 0; i < inputs.size(); i++) {
            inputs.get(i).submit(verification, Digests.message(tx.network(), id, i, spentHash));
        }
        return verification.then(() -> finding(id, firstFault(inputs, Unlocking::conclude), inputs));
    }

    @Override
    public Identity identify(Submission submission) {
        Transaction tx = Decoder.transaction(submission.tx());
        List<SpentOutput> spent = submission.spent().stream().map(each -> SpentOutput.of(each.output())).toList();
        return new Identity(Digests.id(tx).toHex(), submission.tx(), spent, Claims.outputs(
                tx.inputs().stream().map(input -> Claims.name(input.txId().toHex(), input.index())).toList()));
    }

    private void checkCost(Transaction tx) {
        long signatures = tx.inputs().stream().flatMap(input -> input.signatures().stream())
                .filter(Optional::isPresent)
                .count();
        if (signatures > maxSignatures) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED, "the transaction has " + signatures + " signatures, "
                    + MAX_SIGNATURES.key() + " allows " + maxSignatures);
        }
    }

    /** It goes on past a fault, so that each lock has its report. */
    private static @Nullable Rejection firstFault(List<Unlocking> inputs, Consumer<Unlocking> step) {
        Rejection first = null;
        for (int i = 0; i < inputs.size(); i++) {
            try {
                step.accept(inputs.get(i));
            } catch (RejectedException e) {
                first = first == null ? e.rejection().atInput(i) : first;
            }
        }
        return first;
    }

    private static Finding finding(Bytes id, @Nullable Rejection fault, List<Unlocking> inputs) {
        return new Finding(id.toHex(), fault, inputs.stream().flatMap(Unlocking::reports).toList());
    }
}
