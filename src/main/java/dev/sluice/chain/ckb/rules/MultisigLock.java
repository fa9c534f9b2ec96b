package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.chain.ckb.wire.Since;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * secp256k1_blake160_multisig_all, in its three deployments: N key hashes, and exactly M signatures in any order, with
 * the first R keys among the signers. The order of checks and the exit codes are the scripts' own.
 */
final class MultisigLock implements Lock {
    private static final int HASH_BYTES = CkbHash.BLAKE160_BYTES;
    private static final Bytes UNFILLED_SLOT = Bytes.wrap(new byte[SighashAll.SIGNATURE_BYTES]);
    private static final int EXIT_SINCE_FLAGS = -23;
    private static final int EXIT_SINCE_VALUE = -24;
    private static final int EXIT_RESERVED = -41;
    private static final int EXIT_KEY_COUNT = -42;
    private static final int EXIT_THRESHOLD = -43;
    private static final int EXIT_REQUIRED = -44;
    private static final int EXIT_MISMATCH = -51;
    private static final int EXIT_VERIFICATION = -52;
    // The legacy script clears only the first M of its N "used" marks, and reads stale stack for the others. That makes
    // one mark always set, and those from some way on unpredictable.
    private static final int ALWAYS_MARKED = 10;
    private static final int FIRST_UNPREDICTABLE = 16;

    private final LockKind kind;
    private final ScriptGroup group;
    private final Secp256k1 curve;
    private final SignerRules signerRules;
    private final List<KeyReport> keys = new ArrayList<>();
    private MultisigHeader quorum = MultisigHeader.UNKNOWN;
    private @Nullable WitnessArgs witness;

    MultisigLock(LockKind kind, ScriptGroup group, Secp256k1 curve, SignerRules signerRules) {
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
        SighashAll.checkScriptSize(group.lock());
        Bytes args = group.lock().args();
        if (args.length() != HASH_BYTES && args.length() != HASH_BYTES + Long.BYTES) {
            throw Lock.failure(Reason.MALFORMED_LOCK, SighashAll.EXIT_ARGUMENTS,
                    "the lock's args have " + args.length() + " bytes, not 20 or 28");
        }
        try {
            readWitness(args.slice(0, HASH_BYTES));
        } catch (RejectedException e) {
            // Only v2 checks since before the witness, which is read first here so that the report has its keys.
            if (kind == LockKind.MULTISIG_V2) {
                checkSince();
            }
            throw e;
        }
        checkSince();
    }

    @Override
    public int signatureCount() {
        return quorum.threshold();
    }

    @Override
    public List<SignatureCheck<?>> verify() {
        WitnessArgs first = Objects.requireNonNull(witness);
        byte[] message = SighashAll.message(group, first, configBytes());
        keys.replaceAll(key -> key.withStatus(KeyStatus.ABSENT));
        List<Bytes> signers = matchSignatures(message, first.lock().slice(configBytes()));
        quorum.checkRequired(this::hasSigned, EXIT_VERIFICATION);
        signers.forEach(key -> Lock.admitSigner(signerRules, Scheme.SECP256K1_ECDSA, key, CkbHash.blake160(key)));
        for (int i = FIRST_UNPREDICTABLE; i < keys.size(); i++) {
            if (hasSigned(i) && hasStaleMark(i)) {
                throw new RejectedException(Reason.UNSUPPORTED_LOCK, "key " + i
                        + " signed, and whether the legacy multisig counts a key so far down its list is unpredictable");
            }
        }
        return List.of();
    }

    @Override
    public LockReport report() {
        Since bound = sinceBound();
        return new LockReport(kind.label(), group.inputs(), quorum.required(), quorum.threshold(), keys, null,
                bound == null ? null : "locked until since " + bound);
    }

    private @Nullable Since sinceBound() {
        Bytes args = group.lock().args();
        return args.length() == HASH_BYTES + Long.BYTES ? new Since(Molecule.u64(args, HASH_BYTES)) : null;
    }

    private void checkSince() {
        if (sinceBound() == null && kind == LockKind.MULTISIG_V2) {
            return;
        }
        Since bound = Objects.requireNonNullElse(sinceBound(), Since.NONE);
        for (int input : group.inputs()) {
            Since since = group.spend().tx().inputs().get(input).since();
            if (since.flags() != bound.flags()) {
                throw Lock.failure(Reason.SCRIPT_FAILED, EXIT_SINCE_FLAGS,
                        "the since of input " + input + ", " + since + ", has other flags than the lock's " + bound);
            }
            if (since.isBefore(bound)) {
                throw Lock.failure(Reason.SCRIPT_FAILED, EXIT_SINCE_VALUE,
                        "the since of input " + input + ", " + since + ", is before the lock's " + bound);
            }
        }
    }

    private void readWitness(Bytes committed) {
        witness = SighashAll.firstWitness(group);
        Bytes field = witness.lock();
        quorum = MultisigHeader.read(field, SighashAll.EXIT_WITNESS_SIZE);
        for (int at = MultisigHeader.BYTES; at + HASH_BYTES <= Math.min(configBytes(),
                field.length()); at += HASH_BYTES) {
            keys.add(SighashAll.keyReport(field.slice(at, at + HASH_BYTES), KeyStatus.UNCHECKED));
        }
        quorum.check(0, EXIT_RESERVED, EXIT_KEY_COUNT, EXIT_THRESHOLD, EXIT_REQUIRED);
        int signatureBytes = field.length() - configBytes();
        if (signatureBytes < 0 || signatureBytes % SighashAll.SIGNATURE_BYTES != 0) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, SighashAll.EXIT_WITNESS_SIZE,
                    "the lock field has " + field.length() + " bytes, not "
                            + (configBytes() + quorum.threshold() * SighashAll.SIGNATURE_BYTES));
        }
        quorum.checkCount(signatureBytes / SighashAll.SIGNATURE_BYTES, SighashAll.EXIT_WITNESS_SIZE);
        Bytes shown = CkbHash.blake160(field.slice(0, configBytes()));
        if (!shown.equals(committed)) {
            throw Lock.failure(Reason.LOCK_MISMATCH, EXIT_MISMATCH,
                    "the configuration shown hashes to " + shown + ", the lock commits to " + committed);
        }
    }

    /** Returns the signers' keys. It goes on past a fault, so that the report is whole, and then throws the first. */
    private List<Bytes> matchSignatures(byte[] message, Bytes signatures) {
        List<Bytes> signers = new ArrayList<>();
        RejectedException firstFault = null;
        for (int i = 0; i < quorum.threshold(); i++) {
            try {
                signers.add(match(message,
                        signatures.slice(i * SighashAll.SIGNATURE_BYTES, (i + 1) * SighashAll.SIGNATURE_BYTES),
                        "signature " + i));
            } catch (RejectedException e) {
                firstFault = Objects.requireNonNullElse(firstFault, e);
            }
        }
        if (firstFault != null) {
            throw firstFault;
        }
        return signers;
    }

    /** Gives a signature to the lowest unused entry that lists its key, and returns that key. */
    private Bytes match(byte[] message, Bytes signature, String name) {
        if (signature.equals(UNFILLED_SLOT)) {
            throw Lock.failure(Reason.INSUFFICIENT_SIGNATURES, SighashAll.EXIT_RECOVERY,
                    name + " is all zeros: nobody has filled that slot");
        }
        Bytes key = SighashAll.signer(curve, message, signature, name);
        Bytes keyHash = CkbHash.blake160(key);
        int listedAt = -1;
        for (int i = 0; i < keys.size(); i++) {
            if (keys.get(i).key().equals(keyHash)) {
                listedAt = i;
                if (!hasSigned(i) && !isNeverMatched(i)) {
                    keys.set(i, keys.get(i).withStatus(KeyStatus.VALID));
                    return key;
                }
            }
        }
        if (listedAt < 0) {
            throw Lock.failure(Reason.INVALID_SIGNATURE, EXIT_VERIFICATION,
                    name + " is not one of this transaction by any of the lock's keys");
        }
        if (isNeverMatched(listedAt)) {
            keys.set(listedAt, keys.get(listedAt).withStatus(KeyStatus.VALID));
            throw Lock.failure(Reason.SCRIPT_FAILED, EXIT_VERIFICATION, name + " is by key " + listedAt
                    + ", which the legacy multisig never matches under a threshold of " + quorum.threshold());
        }
        throw Lock.failure(Reason.DUPLICATE_SIGNER, EXIT_VERIFICATION,
                name + " is by key " + listedAt + ", which has already signed");
    }

    private boolean hasSigned(int key) {
        return keys.get(key).status() == KeyStatus.VALID;
    }

    private boolean hasStaleMark(int key) {
        return kind == LockKind.MULTISIG_LEGACY && key >= quorum.threshold();
    }

    private boolean isNeverMatched(int key) {
        return key == ALWAYS_MARKED && hasStaleMark(key);
    }

    private int configBytes() {
        return MultisigHeader.BYTES + quorum.keys() * HASH_BYTES;
    }
}
