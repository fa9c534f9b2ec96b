package dev.sluice.chain.generic.rules;

import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Digests;
import dev.sluice.chain.generic.wire.Output;
import dev.sluice.chain.generic.wire.Transaction;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Claims;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.TransactionIdentity;
import dev.sluice.validation.SignerRules;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies the rules in {@code docs/chains/generic.md}. Signatures are verified after all other checks pass. */
public final class GenericValidator implements ChainValidator {
    public static final Setting<Integer> MAX_SIGNATURES = new Setting<>("generic.limits.signatures",
            ValueType.integer(1, 10_000), "1000", "The most signatures in one transaction, needed or not.");

    private final Crypto crypto;
    private final SignerRules signerRules;
    private final int maxSignatures;

    public GenericValidator(Policy policy, Crypto crypto) {
        this.crypto = crypto;
        this.signerRules = new SignerRules(policy);
        this.maxSignatures = policy.get(MAX_SIGNATURES);
    }

    @Override
    public ChainResult examine(Submission submission) {
        Transaction tx = Decoder.transaction(submission.tx());
        Bytes id = Digests.id(tx);
        List<Output> spent;
        try {
            checkCost(tx);
            spent = TransactionRules.check(tx, submission);
        } catch (RejectedException e) {
            return Decision.rejected(id.toHex(), e.rejection());
        }
        List<InputValidation> inputs = IntStream.range(0, spent.size())
                .mapToObj(i -> new InputValidation(i, tx.inputs().get(i), spent.get(i).lock()))
                .toList();
        KeyGroupUpdates groupUpdates = new KeyGroupUpdates(tx.outputs());
        Rejection fault = firstFault(inputs, input -> input.check(groupUpdates, signerRules));
        if (fault != null) {
            return decision(id, fault, inputs);
        }
        Bytes spentHash = Digests.ofSpent(spent);
        SignatureChecks verification = new SignatureChecks(crypto);
        for (int i = 0; i < inputs.size(); i++) {
            inputs.get(i).submit(verification, Digests.message(tx.network(), id, i, spentHash));
        }
        return verification.then(() -> decision(id, firstFault(inputs, InputValidation::conclude), inputs));
    }

    @Override
    public TransactionIdentity identify(Submission submission) {
        Transaction tx = Decoder.transaction(submission.tx());
        List<SpentOutput> spent = submission.spent().stream().map(each -> SpentOutput.of(each.output())).toList();
        return new TransactionIdentity(Digests.id(tx).toHex(), submission.tx(), spent, Claims.outputs(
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

    /** Continues after a fault, so that every lock gets a report. */
    private static @Nullable Rejection firstFault(List<InputValidation> inputs, Consumer<InputValidation> step) {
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

    private static Decision decision(Bytes id, @Nullable Rejection fault, List<InputValidation> inputs) {
        return new Decision(id.toHex(), fault, inputs.stream().flatMap(InputValidation::reports).toList());
    }
}
