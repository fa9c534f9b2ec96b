package dev.sluice.chain.accumulate.rules;

import dev.sluice.chain.accumulate.wire.KeyPage;
import dev.sluice.chain.accumulate.wire.LiteIdentity;
import dev.sluice.chain.accumulate.wire.Signature;
import dev.sluice.chain.accumulate.wire.SignedTransaction;
import dev.sluice.chain.accumulate.wire.Transaction;
import dev.sluice.chain.accumulate.wire.Url;
import dev.sluice.chain.accumulate.wire.Vote;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.spi.RejectedException;
import org.jspecify.annotations.Nullable;

/** Who may sign what, given the supplied pages. Follows the node's {@code UserSignature.Validate}. */
final class SignerAuthorization {
    private static final int MAX_SIGNATURE_BYTES = 1_024;
    private static final int MAX_TRANSACTION_BYTES = 20_480;

    private final SignedTransaction signedTx;
    private final Signature signature;
    private final Url signer;
    private final Bytes keyHash;

    private SignerAuthorization(SignedTransaction signedTx, Bytes keyHash) {
        this.signedTx = signedTx;
        this.signature = signedTx.signature();
        this.signer = signature.signer();
        this.keyHash = keyHash;
    }

    /** Throws {@link RejectedException} for the first rule broken, in a node's order. */
    static void check(SignedTransaction signedTx, Bytes keyHash, KeyPages pages) {
        new SignerAuthorization(signedTx, keyHash).check(signedTx.transaction(), pages);
    }

    private void check(@Nullable Transaction transaction, KeyPages pages) {
        if (transaction != null) {
            checkVote();
        }
        boolean lite = LiteIdentity.owns(signer);
        if (lite) {
            checkLiteSigner(transaction);
        } else {
            checkPage(pages, transaction);
        }
        if (!signer.isOfTheNetwork()) {
            checkSizes(transaction);
        }
        if (lite && transaction != null && signedTx.initiates() && transaction.hasAuthorities()) {
            throw new RejectedException(Reason.INVALID_TRANSACTION,
                    "a lite identity can't start a transaction that asks for further authorities");
        }
    }

    private void checkVote() {
        if (signedTx.initiates() && signature.timestamp() == 0) {
            throw new RejectedException(Reason.INVALID_TRANSACTION, "the initiator has no timestamp");
        }
        if (signedTx.initiates() && (signature.vote() == Vote.REJECT || signature.vote() == Vote.ABSTAIN)) {
            throw new RejectedException(Reason.INVALID_TRANSACTION, "the initiator must vote to accept, or suggest");
        }
        if (signature.vote() == Vote.SUGGEST && signedTx.role() != SignedTransaction.Role.INITIATOR) {
            throw new RejectedException(Reason.INVALID_TRANSACTION,
                    "only the initiator may suggest, and not by the older Merkle hash");
        }
    }

    private void checkLiteSigner(@Nullable Transaction transaction) {
        if (!LiteIdentity.canBeFoundFrom(signer)) {
            throw new RejectedException(Reason.LOCK_MISMATCH,
                    "a lite token account signs only with its id in lower case, and " + signer + " is not");
        }
        if (transaction != null && !transaction.isOpenToAnyLiteSigner()
                && !transaction.account().isUnder(signer.host())) {
            throw new RejectedException(Reason.LOCK_MISMATCH,
                    "the lite identity " + signer + " can't sign for " + transaction.account());
        }
        checkVersion(LiteIdentity.VERSION);
        if (!LiteIdentity.isNamedAfter(signer, keyHash)) {
            throw new RejectedException(Reason.LOCK_MISMATCH,
                    "the key with hash " + keyHash + " is not that of the lite identity " + signer);
        }
    }

    private void checkPage(KeyPages pages, @Nullable Transaction transaction) {
        if (pages.isAmbiguous(signer)) {
            throw new RejectedException(Reason.MALFORMED_RECORD, "spent has two different states of " + signer);
        }
        KeyPage page = pages.find(signer);
        if (page == null) {
            throw new RejectedException(Reason.MISSING_SPENT_OUTPUT, "the key page " + signer + " is not in spent");
        }
        Rejection objection = transaction == null ? null : page.checkSigner(transaction);
        if (objection != null) {
            throw new RejectedException(objection);
        }
        checkVersion(page.version());
        KeyPage.Entry entry = page.entryOf(keyHash);
        if (entry == null) {
            throw new RejectedException(Reason.LOCK_MISMATCH, "the key with hash " + keyHash + " is not on " + signer);
        }
        if (signature.timestamp() != 0 && Long.compareUnsigned(signature.timestamp(), entry.lastUsedOn()) <= 0) {
            throw new RejectedException(Reason.SCRIPT_FAILED,
                    "its timestamp, " + Long.toUnsignedString(signature.timestamp())
                            + ", is not after the key's last, " + Long.toUnsignedString(entry.lastUsedOn()));
        }
    }

    private void checkVersion(long version) {
        if (signature.signerVersion() != version) {
            throw new RejectedException(Reason.LOCK_MISMATCH,
                    "it is for version " + Long.toUnsignedString(signature.signerVersion()) + " of " + signer
                            + ", which is at version " + Long.toUnsignedString(version));
        }
    }

    private void checkSizes(@Nullable Transaction transaction) {
        if (signature.size() > MAX_SIGNATURE_BYTES) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED,
                    "it has " + signature.size() + " bytes, a node allows " + MAX_SIGNATURE_BYTES);
        }
        if (transaction != null && signedTx.initiates() && transaction.size() > MAX_TRANSACTION_BYTES
                && !transaction.account().isOfTheNetwork()) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED, "it starts a transaction of " + transaction.size()
                    + " bytes, a node allows " + MAX_TRANSACTION_BYTES);
        }
    }
}
