package dev.sluice.chain.oasis.rules;

import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.ed25519.Ed25519Rules;
import dev.sluice.spi.RejectedException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The signatures of one blob, all of which must hold. They are verified with those of the whole batch. */
final class Signers {
    static final Ed25519Rules RULES = Ed25519Rules.COFACTORED;

    private final String subject;
    private final SigningContext context;
    private final Bytes blob;
    private final List<Signature> signatures;
    private int firstCheck;
    private boolean[] results = {};

    /** @param subject names the blob in messages */
    Signers(String subject, SigningContext context, Bytes blob, List<Signature> signatures) {
        this.subject = subject;
        this.context = context;
        this.blob = blob;
        this.signatures = signatures;
    }

    /** Throws, without adding any check, if one of the keys may not sign. */
    void addChecks(List<SignatureCheck<?>> checks, Crypto crypto, KeyRules rules) {
        for (Signature signature : signatures) {
            rules.admitSigner(Scheme.ED25519, signature.key(), subject);
        }
        firstCheck = checks.size();
        byte[] message = context.message(blob);
        for (Signature signature : signatures) {
            checks.add(crypto.ed25519Check(RULES, signature.key().toArray(), message, signature.bytes().toArray()));
        }
    }

    /**
     * Takes the results of all the transaction's checks, and throws unless its own are good.
     *
     * @param advice ends the message about a well-formed signature that fails
     */
    void requireValid(boolean[] valid, String advice) {
        results = valid;
        for (int i = 0; i < signatures.size(); i++) {
            if (status(i) != KeyStatus.VALID) {
                throw failure(signatures.get(i), advice);
            }
        }
    }

    KeyStatus status(int index) {
        if (results.length == 0) {
            return KeyStatus.UNCHECKED;
        }
        return results[firstCheck + index] ? KeyStatus.VALID : KeyStatus.INVALID;
    }

    /** Each key once, in order. One bad signature outweighs a key's good ones. */
    Map<Bytes, KeyStatus> byKey() {
        Map<Bytes, KeyStatus> statuses = new LinkedHashMap<>();
        for (int i = 0; i < signatures.size(); i++) {
            statuses.merge(signatures.get(i).key(), status(i), (old, next) -> old == KeyStatus.INVALID ? old : next);
        }
        return statuses;
    }

    private RejectedException failure(Signature signature, String advice) {
        if (signature.equals(Signature.MISSING)) {
            return new RejectedException(Reason.MALFORMED_KEY, subject + " has an empty key and signature");
        }
        String opening = subject + "'s signature by " + signature.key();
        return switch (RULES.flawOf(signature.key().toArray(), signature.bytes().toArray())) {
            case KEY -> new RejectedException(Reason.MALFORMED_KEY,
                    subject + " is signed by " + signature.key() + ", which is not a point, or is of small order");
            case SIGNATURE -> new RejectedException(Reason.MALFORMED_SIGNATURE, opening
                    + " has an S that is not below the group's order, or an R that is not a point of large order");
            case NONE -> new RejectedException(Reason.INVALID_SIGNATURE, opening + " does not verify" + advice);
        };
    }
}
