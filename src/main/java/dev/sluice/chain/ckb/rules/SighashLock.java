package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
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
import org.jspecify.annotations.Nullable;

/**
 * The two locks whose args start with one key's hash. The default lock (RFC 24,
 * {@code secp256k1_blake160_sighash_all.c}) always takes that key's signature. Anyone-can-pay (RFC 26,
 * {@code anyone_can_pay.c}) applies the {@link PaymentRule} instead whenever the witness holds no signature.
 */
final class SighashLock implements Lock {
    private static final int HASH_BYTES = CkbHash.BLAKE160_BYTES;

    private final LockKind kind;
    private final ScriptGroup group;
    private final Secp256k1 curve;
    private final SignerRules signerRules;
    private KeyStatus status = KeyStatus.UNCHECKED;
    private @Nullable WitnessArgs witness;
    private @Nullable PaymentRule payment;

    SighashLock(LockKind kind, ScriptGroup group, Secp256k1 curve, SignerRules signerRules) {
        this.kind = kind;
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
        SighashAll.checkScriptSize(group.lock(), SighashAll.EXIT_SCRIPT_TOO_LONG);
        Bytes args = group.lock().args();
        if (!hasWellFormedArgs()) {
            throw Lock.failure(Reason.MALFORMED_LOCK, SighashAll.EXIT_ARGUMENTS, "the lock's args have " + args.length()
                    + " bytes, not " + (kind == LockKind.ANYONE_CAN_PAY ? "20 to 22" : "20"));
        }
        if (kind == LockKind.ANYONE_CAN_PAY && !holdsSignature()) {
            status = KeyStatus.ABSENT;
            payment = PaymentRule.ofAnyoneCanPay(args.slice(HASH_BYTES));
            payment.check(group);
            return;
        }
        witness = SighashAll.firstWitness(group);
        if (witness.lock().length() != KeyRecovery.SIGNATURE_BYTES) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, SighashAll.EXIT_ARGUMENTS,
                    "the lock field has " + witness.lock().length() + " bytes, not the 65 of a signature");
        }
    }

    @Override
    public int signatureCount() {
        return payment == null ? 1 : 0;
    }

    @Override
    public List<SignatureCheck<?>> verify() {
        if (witness != null) {
            Bytes message = SighashAll.bufferedMessage(group, witness.zeroedFrom(0));
            status = KeyStatus.INVALID;
            Bytes key = KeyRecovery.requireSigner(curve, SingleKeyAuth.CKB, message, witness.lock(), keyHash());
            status = KeyStatus.VALID;
            Lock.checkSecp256k1Signer(signerRules, key, keyHash());
        }
        return List.of();
    }

    @Override
    public LockReport report() {
        return new LockReport(kind.label(), group.inputs(), 0, signatureCount(),
                hasWellFormedArgs() ? List.of(Lock.keyReport(keyHash(), Scheme.SECP256K1_ECDSA, status)) : List.of(),
                null, payment == null ? null : payment.description());
    }

    private boolean holdsSignature() {
        WitnessArgs first = WitnessArgs.orNull(group.firstWitness());
        return first != null && first.encoded().length() <= SighashAll.BUFFER_BYTES
                && first.lock().length() == KeyRecovery.SIGNATURE_BYTES;
    }

    private boolean hasWellFormedArgs() {
        int extra = group.lock().args().length() - HASH_BYTES;
        return extra >= 0 && extra <= (kind == LockKind.ANYONE_CAN_PAY ? 2 : 0);
    }

    private Bytes keyHash() {
        return group.lock().args().slice(0, HASH_BYTES);
    }
}
