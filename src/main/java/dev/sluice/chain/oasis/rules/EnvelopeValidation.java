package dev.sluice.chain.oasis.rules;

import dev.sluice.core.KeyReport;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.Decision;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Validates one decoded envelope, as oasis-core's {@code SignedTransaction.Open} does. A node decodes the blob only
 * after verifying its signature. Here it is decoded first, so that the signatures inside join the same batch. A fault
 * in the blob is still reported only after the envelope's signature has verified.
 */
final class EnvelopeValidation {
    private static final int METHOD_CHARS_SHOWN = 64;
    private static final String ADVICE = ": the transaction was changed, or signed for another network";

    private final Submission submission;
    private final Signed envelope;
    private final KeyRules keyRules;
    private final Signers sender;
    private final String txId;
    private final String address;
    private @Nullable Transaction tx;
    private @Nullable Body body;
    private @Nullable RejectedException heldBack;

    EnvelopeValidation(Submission submission, Signed envelope, SigningContext context, KeyRules keyRules) {
        this.submission = submission;
        this.envelope = envelope;
        this.keyRules = keyRules;
        this.sender = new Signers("the transaction", context, envelope.blob(), List.of(envelope.signature()));
        this.txId = Signed.idOf(submission.tx());
        this.address = envelope.signer().toString();
    }

    ChainResult open(Crypto crypto, int maxTxBytes) {
        try {
            tx = Transaction.decode(envelope.blob());
            body = bodyOf(tx, maxTxBytes);
        } catch (RejectedException e) {
            heldBack = e;
        }
        List<SignatureCheck<?>> checks = new ArrayList<>(1);
        try {
            sender.addChecks(checks, crypto, keyRules);
        } catch (RejectedException e) {
            return Decision.rejected(txId, e.rejection(), reports());
        }
        try {
            if (body != null) {
                body.examine(checks, crypto, keyRules);
            }
        } catch (RejectedException e) {
            heldBack = e;
        }
        return new ChainResult.Pending(checks, this::conclude);
    }

    /** Null for a method whose body stays opaque. */
    private @Nullable Body bodyOf(Transaction transaction, int maxTxBytes) {
        return switch (transaction.method()) {
            case "" -> throw new RejectedException(Reason.INVALID_TRANSACTION, "the transaction names no method");
            case "consensus.Meta" -> throw new RejectedException(Reason.INVALID_TRANSACTION,
                    "only a block's proposer may add a consensus.Meta transaction");
            case "registry.RegisterEntity" -> new EntityRegistration(transaction.openBody());
            case "registry.RegisterNode" -> new NodeRegistration(MultiSigned.read(transaction.openBody(), maxTxBytes));
            case VrfProve.METHOD -> VrfProve.read(transaction.openBody(), submission.spent());
            default -> null;
        };
    }

    private Decision conclude(boolean[] valid) {
        try {
            sender.requireValid(valid, ADVICE);
            if (heldBack != null) {
                throw heldBack;
            }
            if (body != null) {
                body.conclude(envelope.signature().key(), valid, keyRules);
            }
            return Decision.accepted(txId, reports());
        } catch (RejectedException e) {
            return Decision.rejected(txId, e.rejection(), reports());
        }
    }

    private List<LockReport> reports() {
        KeyReport key = new KeyReport(envelope.signature().key(), Scheme.ED25519.label(), sender.status(0));
        LockReport account = new LockReport("account", List.of(), 0, 1, List.of(key), address,
                tx == null ? null : shown(tx.method()) + ", nonce " + Long.toUnsignedString(tx.nonce()));
        return body == null ? List.of(account) : List.of(account, body.report());
    }

    private static String shown(String method) {
        if (method.isEmpty()) {
            return "no method";
        }
        return method.codePointCount(0, method.length()) <= METHOD_CHARS_SHOWN
                ? method
                : method.substring(0, method.offsetByCodePoints(0, METHOD_CHARS_SHOWN)) + "…";
    }
}
