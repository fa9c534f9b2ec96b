package dev.sluice.chain.oasis.rules;

import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Claims;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.TransactionIdentity;
import java.util.List;

/** Checks a transaction's size, decodes its envelope, and starts its {@link EnvelopeValidation}. */
public final class OasisValidator implements ChainValidator {
    public static final Setting<Integer> MAX_TX_BYTES = new Setting<>("oasis.limits.tx-bytes",
            ValueType.size(1, 1 << 20),
            "128KiB", "The largest transaction: the chain's `max_tx_size`, which governance can change.");

    private final Crypto crypto;
    private final Networks networks;
    private final KeyRules keyRules;
    private final int maxTxBytes;

    public OasisValidator(Policy policy, Crypto crypto) {
        this.crypto = crypto;
        this.networks = new Networks(policy);
        this.keyRules = new KeyRules(policy);
        this.maxTxBytes = policy.get(MAX_TX_BYTES);
    }

    @Override
    public ChainResult examine(Submission submission) {
        return new EnvelopeValidation(submission, envelopeOf(submission), networks.contextOf(submission.network()),
                keyRules)
                .open(crypto, maxTxBytes);
    }

    @Override
    public TransactionIdentity identify(Submission submission) {
        Signed envelope = envelopeOf(submission);
        Bytes canonical = envelope.canonical();
        String txId = Signed.idOf(submission.tx());
        Transaction tx = Transaction.decode(envelope.blob());
        String nonce = Claims.name(envelope.signer().toString(), tx.nonce());
        Bytes state = tx.method().equals(VrfProve.METHOD) ? VrfProve.keyAndAlphaIn(submission.spent()) : Bytes.EMPTY;
        return new TransactionIdentity(txId, canonical.equals(submission.tx()) ? txId : Signed.idOf(canonical),
                canonical,
                state.isEmpty() ? List.of() : List.of(SpentOutput.of(state)), Claims.nonces(List.of(nonce)));
    }

    private Signed envelopeOf(Submission submission) {
        if (ParaTime.isTransaction(submission.tx())) {
            throw new RejectedException(Reason.UNSUPPORTED_LOCK,
                    "this is a ParaTime transaction, and Sluice verifies only those of the consensus layer");
        }
        if (submission.tx().length() > maxTxBytes) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED, "the transaction has " + submission.tx().length()
                    + " bytes, " + MAX_TX_BYTES.key() + " allows " + maxTxBytes);
        }
        return Signed.envelope(submission.tx());
    }
}
