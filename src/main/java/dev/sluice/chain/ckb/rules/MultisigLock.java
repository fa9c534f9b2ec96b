package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.chain.ckb.wire.Since;
import dev.sluice.core.Bytes;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The system multisig (RFC 24) in its three deployments. The order of checks and the exit codes are those of
 * {@code secp256k1_blake160_multisig_all.c}.
 */
final class MultisigLock implements Lock {
    private static final int HASH_BYTES = CkbHash.BLAKE160_BYTES;

    private final LockKind kind;
    private final ScriptGroup group;
    private final MultisigSignatures multisig;
    private @Nullable WitnessArgs witness;

    MultisigLock(LockKind kind, ScriptGroup group, Secp256k1 curve, SignerRules signerRules) {
        this.kind = kind;
        this.group = group;
        this.multisig = new MultisigSignatures(kind, curve, signerRules);
    }

    @Override
    public ScriptGroup group() {
        return group;
    }

    @Override
    public void read() {
        SighashAll.checkScriptSize(group.lock(), SighashAll.EXIT_SCRIPT_TOO_LONG);
        Bytes args = group.lock().args();
        if (args.length() != HASH_BYTES && args.length() != HASH_BYTES + Long.BYTES) {
            throw Lock.failure(Reason.MALFORMED_LOCK, SighashAll.EXIT_ARGUMENTS,
                    "the lock's args have " + args.length() + " bytes, not 20 or 28");
        }
        try {
            witness = SighashAll.firstWitness(group);
            multisig.read(witness.lock(), args.slice(0, HASH_BYTES));
        } catch (RejectedException e) {
            // v2 checks since before the witness. The witness is read first here so that the report has its keys.
            if (kind == LockKind.MULTISIG_V2) {
                checkSince();
            }
            throw e;
        }
        checkSince();
    }

    @Override
    public int signatureCount() {
        return multisig.header().threshold();
    }

    @Override
    public List<SignatureCheck<?>> verify() {
        Bytes placeholder = Objects.requireNonNull(witness).zeroedFrom(multisig.header().secp256k1ConfigBytes());
        multisig.verify(SighashAll.bufferedMessage(group, placeholder));
        return List.of();
    }

    @Override
    public LockReport report() {
        Since bound = sinceBound();
        return multisig.report(group, bound == null ? null : "locked until since " + bound);
    }

    private @Nullable Since sinceBound() {
        Bytes args = group.lock().args();
        return args.length() == HASH_BYTES + Long.BYTES ? new Since(Molecule.u64(args, HASH_BYTES)) : null;
    }

    /** Without a bound in the args, v2 skips the check, and the older deployments make it with a bound of 0. */
    private void checkSince() {
        Since bound = sinceBound();
        if (bound != null || kind != LockKind.MULTISIG_V2) {
            group.checkSince(Objects.requireNonNullElse(bound, Since.NONE));
        }
    }
}
