package dev.sluice.chain.stacks.rules;

import dev.sluice.chain.common.SpeculativeVerification;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.ChainValidator;
import dev.sluice.spi.Claims;
import dev.sluice.spi.Decision;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.TransactionIdentity;
import dev.sluice.validation.SignerRules;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Decodes a Stacks transaction, applies the node's rules, and verifies its origin and its sponsor. */
public final class StacksValidator implements ChainValidator {
    // Only keys need curve operations. All other work is bounded by the transaction's size.
    public static final Setting<Integer> MAX_KEYS = new Setting<>("stacks.limits.keys", ValueType.integer(1, 65_535),
            "4000",
            "The most keys, signing or not, that a transaction's origin and sponsor may have between them.");

    private final Crypto crypto;
    private final SignerRules signerRules;
    private final TransactionRules rules;
    private final int maxKeys;

    public StacksValidator(Policy policy, Crypto crypto) {
        this.crypto = crypto;
        this.signerRules = new SignerRules(policy);
        this.rules = new TransactionRules(policy);
        this.maxKeys = policy.get(MAX_KEYS);
    }

    @Override
    public ChainResult examine(Submission submission) {
        Transaction tx = Transaction.decode(submission.tx());
        String txId = new Sighash().idOf(tx).toHex();
        return SpeculativeVerification.examine(crypto, 1, curve -> decide(tx, txId, submission.network(), curve));
    }

    private Decision decide(Transaction tx, String txId, String network, Secp256k1 curve) {
        Sighash sighash = new Sighash();
        Lock origin = new Lock(Role.ORIGIN, tx.origin(), tx.network(), curve);
        List<Lock> locks = tx.sponsor() == null
                ? List.of(origin)
                : List.of(origin, new Lock(Role.SPONSOR, tx.sponsor(), tx.network(), curve));
        try {
            checkCost(tx);
            locks.forEach(Lock::checkShape);
            rules.check(tx, Network.named(network));
            locks.forEach(Lock::checkFields);
            sighash.start(tx);
            locks.forEach(lock -> lock.verify(sighash));
            locks.forEach(lock -> lock.admitSigners(signerRules));
            return Decision.accepted(txId, reports(locks));
        } catch (RejectedException e) {
            return Decision.rejected(txId, e.rejection(), reports(locks));
        }
    }

    @Override
    public TransactionIdentity identify(Submission submission) {
        Transaction tx = Transaction.decode(submission.tx());
        List<String> nonces = Stream.concat(Stream.of(tx.origin()), Stream.ofNullable(tx.sponsor()))
                .map(payer -> Claims.name(tx.network().addressOf(payer).toString(), payer.nonce()))
                .toList();
        return new TransactionIdentity(new Sighash().idOf(tx).toHex(), tx.canonical(), List.of(),
                Claims.nonces(nonces));
    }

    private void checkCost(Transaction tx) {
        int keys = tx.origin().fields().size() + (tx.sponsor() == null ? 0 : tx.sponsor().fields().size());
        if (keys > maxKeys) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED,
                    "the transaction has " + keys + " keys, " + MAX_KEYS.key() + " allows " + maxKeys);
        }
    }

    private static List<LockReport> reports(List<Lock> locks) {
        List<LockReport> reports = new ArrayList<>(locks.size());
        locks.forEach(lock -> reports.add(lock.report()));
        return reports;
    }
}
