package dev.sluice.chain.accumulate;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.judge.Claims;
import dev.sluice.core.judge.Examination;
import dev.sluice.core.judge.Finding;
import dev.sluice.core.judge.Identity;
import dev.sluice.core.judge.Judge;
import dev.sluice.core.judge.Policy;
import dev.sluice.core.judge.PolicySettings;
import dev.sluice.core.judge.RejectedException;
import dev.sluice.core.judge.SignerRules;
import dev.sluice.crypto.Crypto;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Accepts an envelope that a node's mempool would admit, as far as the supplied key pages show. */
final class AccumulateJudge implements Judge {
    static final Setting<Boolean> REQUIRE_THRESHOLD = new Setting<>("accumulate.require-threshold", ValueType.flag(),
            "false", "Reject an envelope whose own signatures don't reach their pages' thresholds. A node admits it.");
    static final Setting<Integer> MAX_BYTES = new Setting<>("accumulate.limits.bytes",
            ValueType.size(1, PolicySettings.LARGEST_TX_BYTES), "1MiB",
            "The largest envelope, together with its key pages.");
    static final Setting<Integer> MAX_SIGNATURES = new Setting<>("accumulate.limits.signatures",
            ValueType.integer(1, 10_000), "1000", "The most signatures in one envelope.");

    private final ProofReader proofs;
    private final SignerRules signerRules;
    private final boolean requireThreshold;
    private final int maxBytes;
    private final int maxSignatures;

    AccumulateJudge(Policy policy, Crypto crypto) {
        this.proofs = new ProofReader(crypto);
        this.signerRules = new SignerRules(policy);
        this.requireThreshold = policy.get(REQUIRE_THRESHOLD);
        this.maxBytes = policy.get(MAX_BYTES);
        this.maxSignatures = policy.get(MAX_SIGNATURES);
    }

    @Override
    public @Nullable Identity identify(Submission submission) {
        String txId = envelopeOf(submission).txId();
        List<SpentOutput> pages = submission.spent().stream().filter(page -> !page.isMissing())
                .map(SpentOutput::output).sorted().distinct().map(SpentOutput::of).toList();
        // Many envelopes rightly share one transaction, and none uses anything up.
        return txId == null ? null : new Identity(txId, submission.tx(), pages, Claims.NONE);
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
    public Examination examine(Submission submission) {
        Envelope envelope = envelopeOf(submission);
        String txId = envelope.txId();
        try {
            if (envelope.signatureCount() > maxSignatures) {
                throw new RejectedException(Reason.LIMIT_EXCEEDED, "the envelope has " + envelope.signatureCount()
                        + " signatures, " + MAX_SIGNATURES.key() + " allows " + maxSignatures);
            }
            var pages = new Pages(submission.spent());
            List<Claim> claims = envelope.claims();
            return new Hearing(Objects.requireNonNull(txId), pages, requireThreshold).examine(claims, proofs,
                    signerRules);
        } catch (RejectedException e) {
            return Finding.rejected(txId, e.rejection());
        }
    }
}
