package dev.sluice.chain.accumulate.rules;

import dev.sluice.chain.accumulate.wire.LiteIdentity;
import dev.sluice.chain.accumulate.wire.Signature;
import dev.sluice.chain.accumulate.wire.SignedTransaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.ed25519.Ed25519Rules;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.Decision;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Validates one envelope's signatures. A node verifies each signature before applying its other rules. So the
 * signatures up to the first broken rule are verified, and an invalid one among them is reported first.
 */
final class EnvelopeValidation {
    private record Heard(SignedTransaction signedTx, KeySignature proof) {}

    private final String txId;
    private final KeyPages pages;
    private final EnvelopeVotes ballot;
    private final boolean requireThreshold;
    private final List<Heard> heard = new ArrayList<>();
    private final List<SignatureCheck<?>> checks = new ArrayList<>();
    private @Nullable Rejection brokenRule;

    EnvelopeValidation(String txId, KeyPages pages, boolean requireThreshold) {
        this.txId = txId;
        this.pages = pages;
        this.ballot = new EnvelopeVotes(pages);
        this.requireThreshold = requireThreshold;
    }

    ChainResult examine(List<SignedTransaction> signedTxs, KeySignatureReader proofs, SignerRules signerRules) {
        for (SignedTransaction signedTx : signedTxs) {
            ballot.tallyOf(signedTx);
            try {
                KeySignature proof = proofs.read(signedTx.signature());
                heard.add(new Heard(signedTx, proof));
                if (brokenRule == null) {
                    checkPolicy(signedTx.signature(), proof.keyHash(), signerRules);
                    checks.add(proof.overDigest().apply(signedTx.likelyDigest()));
                    SignerAuthorization.check(signedTx, proof.keyHash(), pages);
                }
            } catch (RejectedException e) {
                if (brokenRule == null) {
                    brokenRule = signedTx.blamedFor(e.rejection());
                }
            }
        }
        return new ChainResult.Pending(checks, this::conclude);
    }

    private static void checkPolicy(Signature signature, Bytes keyHash, SignerRules rules) {
        Scheme scheme = signature.type().scheme();
        Rejection objection = scheme == Scheme.ED25519
                ? rules.checkSigner(scheme, signature.publicKey(), keyHash, LiteIdentity.id(keyHash))
                : rules.checkSecp256k1Signer(scheme, signature.publicKey(), keyHash);
        if (objection != null) {
            throw new RejectedException(objection);
        }
    }

    private Decision conclude(boolean[] valid) {
        Rejection rejection = null;
        for (int i = 0; i < heard.size(); i++) {
            Heard each = heard.get(i);
            KeyStatus status = KeyStatus.UNCHECKED;
            if (i < valid.length && valid[i]) {
                status = KeyStatus.VALID;
            } else if (i < valid.length && rejection == null) {
                Bytes other = each.signedTx().otherDigest();
                status = other != null && each.proof().holdsFor(other) ? KeyStatus.VALID : KeyStatus.INVALID;
            }
            if (status == KeyStatus.INVALID) {
                rejection = each.signedTx().blamedFor(failure(each.signedTx().signature()));
            }
            ballot.add(each.signedTx(), each.proof().keyHash(), status);
        }
        if (rejection == null) {
            rejection = brokenRule;
        }
        if (rejection == null) {
            ballot.count();
            rejection = requireThreshold ? ballot.shortfall() : null;
        }
        return new Decision(txId, rejection, ballot.reports());
    }

    private static Rejection failure(Signature signature) {
        Ed25519Rules.Flaw flaw = signature.type().scheme() == Scheme.ED25519
                ? Ed25519Rules.COFACTORLESS.flawOf(signature.publicKey().toArray(), signature.value().toArray())
                : Ed25519Rules.Flaw.NONE;
        return switch (flaw) {
            case KEY -> Rejection.of(Reason.INVALID_SIGNATURE, "it does not verify: its key is not a point");
            case SIGNATURE -> Rejection.of(Reason.INVALID_SIGNATURE, "it does not verify: its R or S is impossible");
            case NONE -> Rejection.of(Reason.INVALID_SIGNATURE, "it does not verify");
        };
    }
}
