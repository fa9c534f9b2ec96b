package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.validation.SignerRules;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** secp256k1_blake160_sighash_all: one key, known by its hash. */
final class SighashLock implements Lock {
    private static final int EXIT_WRONG_KEY = -31;

    private final ScriptGroup group;
    private final Secp256k1 curve;
    private final SignerRules signerRules;
    private KeyStatus status = KeyStatus.UNCHECKED;
    private @Nullable WitnessArgs witness;

    SighashLock(ScriptGroup group, Secp256k1 curve, SignerRules signerRules) {
        this.group = group;
        this.curve = curve;
        this.signerRules = signerRules;
    }

    @Override
    public ScriptGroup group() {
        return group;
    }

    @Override
    public void read() {
        SighashAll.checkScriptSize(group.lock());
        if (!hasKeyHash()) {
            throw Lock.failure(Reason.MALFORMED_LOCK, SighashAll.EXIT_ARGUMENTS,
                    "the lock's args have " + group.lock().args().length() + " bytes, not 20");
        }
        witness = SighashAll.firstWitness(group);
        if (witness.lock().length() != SighashAll.SIGNATURE_BYTES) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, SighashAll.EXIT_ARGUMENTS,
                    "the lock field has " + witness.lock().length() + " bytes, not the 65 of a signature");
        }
    }

    @Override
    public int signatureCount() {
        return 1;
    }

    @Override
    public List<SignatureCheck<?>> verify() {
        WitnessArgs first = Objects.requireNonNull(witness);
        byte[] message = SighashAll.message(group, first, 0);
        status = KeyStatus.INVALID;
        Bytes key = SighashAll.signer(curve, message, first.lock(), "the signature");
        Bytes keyHash = CkbHash.blake160(key);
        if (!keyHash.equals(group.lock().args())) {
            throw Lock.failure(Reason.INVALID_SIGNATURE, EXIT_WRONG_KEY,
                    "the signature is not one of this transaction by the key " + group.lock().args());
        }
        status = KeyStatus.VALID;
        Lock.admitSigner(signerRules, Scheme.SECP256K1_ECDSA, key, keyHash);
        return List.of();
    }

    @Override
    public LockReport report() {
        return new LockReport(LockKind.SIGHASH.label(), group.inputs(), 0, 1,
                hasKeyHash() ? List.of(SighashAll.keyReport(group.lock().args(), status)) : List.of());
    }

    private boolean hasKeyHash() {
        return group.lock().args().length() == CkbHash.BLAKE160_BYTES;
    }
}
