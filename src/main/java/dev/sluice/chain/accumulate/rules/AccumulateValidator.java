package dev.sluice.chain.accumulate.rules;

import dev.sluice.chain.accumulate.wire.Envelope;
import dev.sluice.chain.accumulate.wire.SignedTransaction;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Reason;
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
import dev.sluice.validation.PolicySettings;
import dev.sluice.validation.SignerRules;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Accepts an envelope that a node's mempool would admit, as far as the supplied key pages show. */
public final class AccumulateValidator implements ChainValidator {
    public static final Setting<Boolean> REQUIRE_THRESHOLD = new Setting<>("accumulate.require-threshold",
            ValueType.flag(),
            "false", "Reject an envelope whose own signatures don't reach their pages' thresholds. A node admits it.");
    public static final Setting<Integer> MAX_BYTES = new Setting<>("accumulate.limits.bytes",
            ValueType.size(1, PolicySettings.LARGEST_TX_BYTES), "1MiB",
            "The largest envelope, together with its key pages.");
    public static final Setting<Integer> MAX_SIGNATURES = new Setting<>("accumulate.limits.signatures",
            ValueType.integer(1, 10_000), "1000", "The most signatures in one envelope.");

    private final KeySignatureReader proofs;
    private final SignerRules signerRules;
    private final boolean requireThreshold;
    private final int maxBytes;
    private final int maxSignatures;

    public AccumulateValidator(Policy policy, Crypto crypto) {
        this.proofs = new KeySignatureReader(crypto);
        this.signerRules = new SignerRules(policy);
        this.requireThreshold = policy.get(REQUIRE_THRESHOLD);
        this.maxBytes = policy.get(MAX_BYTES);
        this.maxSignatures = policy.get(MAX_SIGNATURES);
    }

    @Override
    public @Nullable TransactionIdentity identify(Submission submission) {
        String txId = envelopeOf(submission).txId();
        List<SpentOutput> pages = submission.spent().stream().filter(page -> !page.isMissing())
                .map(SpentOutput::output).sorted().distinct().map(SpentOutput::of).toList();
        // No claims: several envelopes may validly carry one transaction, and none of them spends anything.
        return txId == null ? null : new TransactionIdentity(txId, submission.tx(), pages, Claims.NONE);
    }

    private Envelope envelopeOf(Submission submission) {
        long bytes = submission.tx().length()
                + submission.spent().stream().mapToLong(page -> page.output().length()).sum();
        if (bytes > maxBytes) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED,
                    "the envelope and its pages have " + bytes + " bytes, " + MAX_BYTES.key() + " allows " + maxBytes);
        }
        return new Envelope(submission.tx());
    }

    @Override
    public ChainResult examine(Submission submission) {
        Envelope envelope = envelopeOf(submission);
        String txId = envelope.txId();
        try {
            if (envelope.signatureCount() > maxSignatures) {
                throw new RejectedException(Reason.LIMIT_EXCEEDED, "the envelope has " + envelope.signatureCount()
                        + " signatures, " + MAX_SIGNATURES.key() + " allows " + maxSignatures);
            }
            var pages = new KeyPages(submission.spent());
            List<SignedTransaction> signedTxs = envelope.signedTxs();
            return new EnvelopeValidation(Objects.requireNonNull(txId), pages, requireThreshold).examine(signedTxs,
                    proofs,
                    signerRules);
        } catch (RejectedException e) {
            return Decision.rejected(txId, e.rejection());
        }
    }
}
