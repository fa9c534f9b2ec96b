package dev.sluice.spi;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.List;

/**
 * What identifies a submission, whether or not it is valid.
 *
 * @param canonicalId the txId of its canonical form, which differs only on a chain whose ids cover the bytes as sent
 * @param canonical the transaction with its signatures, the same for every encoding that its chain tolerates
 * @param spent the outputs that it would be validated against
 * @param significant the same outputs, without the data and heights that make no difference to the chain's rules
 */
public record TransactionIdentity(String txId, String canonicalId, Bytes canonical, List<SpentOutput> spent,
        List<SpentOutput> significant, Claims claims) {
    public TransactionIdentity(String txId, String canonicalId, Bytes canonical, List<SpentOutput> spent,
            Claims claims) {
        this(txId, canonicalId, canonical, spent, spent, claims);
    }

    public TransactionIdentity(String txId, Bytes canonical, List<SpentOutput> spent, Claims claims) {
        this(txId, txId, canonical, spent, claims);
    }

    public TransactionIdentity withSignificant(List<SpentOutput> outputs) {
        return new TransactionIdentity(txId, canonicalId, canonical, spent, outputs, claims);
    }
}
