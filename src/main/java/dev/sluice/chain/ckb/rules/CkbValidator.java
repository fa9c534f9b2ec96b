package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Cell;
import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.chain.ckb.wire.Transaction;
import dev.sluice.chain.common.SpeculativeVerification;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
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
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decodes a CKB transaction, applies the node's rules, and runs the lock of each script group. */
public final class CkbValidator implements ChainValidator {
    private static final int CONSENSUS_TX_BYTES = 597_000;
    private static final String POOL_SIZE_LIMIT = "-1110";
    private static final int POOL_TX_BYTES = 512_000;
    private static final Set<LockKind> IGNORE_DATA = Set.of(LockKind.SIGHASH, LockKind.MULTISIG_LEGACY,
            LockKind.MULTISIG_INTERIM, LockKind.MULTISIG_V2);

    public static final Setting<Integer> MAX_TX_BYTES = new Setting<>("ckb.limits.tx-bytes",
            ValueType.size(1, CONSENSUS_TX_BYTES), String.valueOf(POOL_TX_BYTES),
            "The largest transaction, counted as a node does: its length plus 4. The default is the pool's limit.");

    private final Crypto crypto;
    private final SignerRules signerRules;
    private final KnownLocks knownLocks;
    private final Budget budget;
    private final int maxTxBytes;

    public CkbValidator(Policy policy, Crypto crypto) {
        this.crypto = crypto;
        this.signerRules = new SignerRules(policy);
        this.knownLocks = new KnownLocks(policy);
        this.budget = Budget.of(policy);
        this.maxTxBytes = policy.get(MAX_TX_BYTES);
    }

    @Override
    public ChainResult examine(Submission submission) {
        try {
            // The size comes first, as decoding takes memory in proportion to it.
            int size = submission.tx().length() + Integer.BYTES;
            return size > maxTxBytes
                    ? Decision.rejected(Transaction.idOf(submission.tx()).toHex(), tooLarge(size))
                    : examine(Transaction.decode(submission.tx()), submission);
        } catch (MoleculeException e) {
            return Decision.rejected(null,
                    Rejection.of(Reason.MALFORMED_TRANSACTION, Objects.requireNonNull(e.getMessage())));
        }
    }

    @Override
    public @Nullable TransactionIdentity identify(Submission submission) {
        if (submission.tx().length() + Integer.BYTES > maxTxBytes) {
            return null;
        }
        try {
            Transaction tx = Transaction.decode(submission.tx());
            return new TransactionIdentity(tx.id().toHex(), submission.tx(), submission.spent(),
                    Claims.outputs(tx.spends())).withSignificant(significant(submission));
        } catch (MoleculeException _) {
            return null;
        }
    }

    /** Heights are never read. Data is, for a DAO cell, and of every cell if a lock is not one of the secp256k1 ones. */
    private List<SpentOutput> significant(Submission submission) {
        List<SpentOutput> asSupplied = submission.spent().stream()
                .map(each -> new SpentOutput(each.output(), each.data(), null)).toList();
        if (asSupplied.stream().allMatch(each -> each.data().isEmpty())) {
            return asSupplied;
        }
        List<SpentOutput> read = new ArrayList<>();
        try {
            for (SpentOutput each : asSupplied) {
                Cell cell = Cell.decode(each.output(), each.data());
                if (knownLocks.kindOf(submission.network(), cell.lock().code()).filter(IGNORE_DATA::contains)
                        .isEmpty()) {
                    return asSupplied;
                }
                read.add(TransactionRules.significant(cell));
            }
            return read;
        } catch (MoleculeException _) {
            return asSupplied;
        }
    }

    private ChainResult examine(Transaction tx, Submission submission) {
        ResolvedTransaction resolved;
        try {
            resolved = new ResolvedTransaction(tx, TransactionRules.check(tx, submission.spent()));
        } catch (RejectedException e) {
            return Decision.rejected(tx.id().toHex(), e.rejection());
        }
        String network = submission.network();
        if (resolved.groups().stream().anyMatch(group -> returnsChecks(group, network))) {
            return runLocks(resolved, network, crypto.secp256k1());
        }
        // The other locks only recover secp256k1 keys, so they always give a decision.
        return SpeculativeVerification.examine(crypto, resolved.groups().size(),
                curve -> (Decision) runLocks(resolved, network, curve));
    }

    private boolean returnsChecks(ScriptGroup group, String network) {
        return knownLocks.kindOf(network, group.lock().code()).filter(LockKind::returnsChecks).isPresent();
    }

    private ChainResult runLocks(ResolvedTransaction resolved, String network, Secp256k1 curve) {
        List<Lock> locks = resolved.groups().stream().map(group -> lockOf(group, network, curve)).toList();
        return new LockRunner(resolved, locks).run(budget);
    }

    private Lock lockOf(ScriptGroup group, String network, Secp256k1 curve) {
        return knownLocks.kindOf(network, group.lock().code()).<Lock>map(kind -> switch (kind) {
            case QUANTUM -> new QuantumLock(group, crypto, signerRules);
            case SIGHASH, ANYONE_CAN_PAY -> new SighashLock(kind, group, curve, signerRules);
            case OMNILOCK -> new Omnilock(group, network, curve, signerRules);
            case JOYID -> new JoyIdLock(group, crypto, signerRules);
            case MULTISIG_LEGACY, MULTISIG_INTERIM, MULTISIG_V2 ->
                new MultisigLock(kind, group, curve, signerRules);
        }).orElseGet(() -> new UnknownLock(group, network));
    }

    private Rejection tooLarge(int size) {
        Rejection rejection = Rejection.of(Reason.LIMIT_EXCEEDED,
                "the transaction takes " + size + " bytes in a block, " + MAX_TX_BYTES.key() + " allows " + maxTxBytes);
        if (size > CONSENSUS_TX_BYTES) {
            return rejection.withNativeCode(TransactionRules.FAILED_TO_VERIFY);
        }
        return size > POOL_TX_BYTES ? rejection.withNativeCode(POOL_SIZE_LIMIT) : rejection;
    }
}
