package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The secp256k1 multisig that the system script and Omnilock share (RFC 24, and {@code verify_multisig} in
 * {@code ckb_identity.h}): a header, N key hashes, and exactly M signatures in any order, with the first R keys among
 * the signers.
 */
final class MultisigSignatures {
    private static final int HASH_BYTES = CkbHash.BLAKE160_BYTES;
    private static final int SIGNATURE_BYTES = KeyRecovery.SIGNATURE_BYTES;
    private static final Bytes UNFILLED_SLOT = Encoding.zeros(SIGNATURE_BYTES);
    private static final int EXIT_RESERVED = -41;
    private static final int EXIT_KEY_COUNT = -42;
    private static final int EXIT_THRESHOLD = -43;
    private static final int EXIT_REQUIRED = -44;
    private static final int EXIT_MISMATCH = -51;
    private static final int EXIT_VERIFICATION = -52;

    private final LockKind kind;
    private final Secp256k1 curve;
    private final SignerRules signerRules;
    private final List<KeyReport> keys = new ArrayList<>();
    private MultisigHeader header = MultisigHeader.UNKNOWN;
    private Bytes signatures = Bytes.EMPTY;

    MultisigSignatures(LockKind kind, Secp256k1 curve, SignerRules signerRules) {
        this.kind = kind;
        this.curve = curve;
        this.signerRules = signerRules;
    }

    MultisigHeader header() {
        return header;
    }

    LockReport report(ScriptGroup group, @Nullable String note) {
        return new LockReport(kind.label(), group.inputs(), header.required(), header.threshold(), keys, null, note);
    }

    /** Reads the configuration and the signatures after it. The lock's args hold {@code configHash}. */
    void read(Bytes field, Bytes configHash) {
        header = MultisigHeader.read(field, SighashAll.EXIT_WITNESS_SIZE);
        int configBytes = header.secp256k1ConfigBytes();
        for (int at = MultisigHeader.BYTES; at + HASH_BYTES <= Math.min(configBytes,
                field.length()); at += HASH_BYTES) {
            keys.add(Lock.keyReport(field.slice(at, at + HASH_BYTES), Scheme.SECP256K1_ECDSA, KeyStatus.UNCHECKED));
        }
        header.check(0, EXIT_RESERVED, EXIT_KEY_COUNT, EXIT_THRESHOLD, EXIT_REQUIRED);
        int signatureBytes = field.length() - configBytes;
        if (signatureBytes < 0 || signatureBytes % SIGNATURE_BYTES != 0) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, SighashAll.EXIT_WITNESS_SIZE,
                    "the multisig's configuration and signatures have " + field.length() + " bytes, not "
                            + (configBytes + header.threshold() * SIGNATURE_BYTES));
        }
        header.checkCount(signatureBytes / SIGNATURE_BYTES, SighashAll.EXIT_WITNESS_SIZE);
        Bytes shown = CkbHash.blake160(field.slice(0, configBytes));
        if (!shown.equals(configHash)) {
            throw Lock.failure(Reason.LOCK_MISMATCH, EXIT_MISMATCH,
                    "the configuration shown hashes to " + shown + ", the lock commits to " + configHash);
        }
        signatures = field.slice(configBytes);
    }

    void verify(Bytes message) {
        keys.replaceAll(key -> key.withStatus(KeyStatus.ABSENT));
        List<Bytes> signers = matchSignatures(message);
        header.checkRequired(this::hasSigned, EXIT_VERIFICATION);
        signers.forEach(key -> Lock.checkSecp256k1Signer(signerRules, key, hashOf(key)));
        for (int i = 0; i < keys.size(); i++) {
            if (hasSigned(i) && header.isUnpredictable(kind, i)) {
                throw Lock.unsupported("key " + i + " signed, and the legacy multisig reads uninitialised memory to "
                        + "decide whether a key that far down its list counts");
            }
        }
    }

    /** Returns the signers' keys. It tries every signature, for a complete report, and then throws the first failure. */
    private List<Bytes> matchSignatures(Bytes message) {
        List<Bytes> signers = new ArrayList<>();
        RejectedException firstFailure = null;
        for (int i = 0; i < header.threshold(); i++) {
            Bytes signature = signatures.slice(i * SIGNATURE_BYTES, (i + 1) * SIGNATURE_BYTES);
            try {
                signers.add(match(message, signature, "signature " + i));
            } catch (RejectedException e) {
                firstFailure = Objects.requireNonNullElse(firstFailure, e);
                if (signature.at(SIGNATURE_BYTES - 1) > 3) {
                    markSignerOfBadRecoveryId(message, signature);
                }
            }
        }
        if (firstFailure != null) {
            throw firstFailure;
        }
        return signers;
    }

    /** Assigns a signature to the first unused entry that lists its key, and returns that key. */
    private Bytes match(Bytes message, Bytes signature, String name) {
        if (signature.equals(UNFILLED_SLOT)) {
            throw Lock.failure(Reason.INSUFFICIENT_SIGNATURES, KeyRecovery.EXIT_RECOVERY,
                    name + " is all zeros: nobody has filled that slot");
        }
        Bytes key = KeyRecovery.signer(curve, message, signature, name);
        Bytes keyHash = hashOf(key);
        int listedAt = -1;
        for (int i = 0; i < keys.size(); i++) {
            if (keys.get(i).key().equals(keyHash)) {
                listedAt = i;
                if (!hasSigned(i) && !header.isNeverMatched(kind, i)) {
                    setStatus(i, KeyStatus.VALID);
                    return key;
                }
            }
        }
        if (listedAt < 0) {
            throw Lock.failure(Reason.INVALID_SIGNATURE, EXIT_VERIFICATION,
                    name + " does not verify against any of the lock's keys");
        }
        if (header.isNeverMatched(kind, listedAt)) {
            setStatus(listedAt, KeyStatus.VALID);
            throw Lock.failure(Reason.SCRIPT_FAILED, EXIT_VERIFICATION, name + " is by key " + listedAt
                    + ", which the legacy multisig never matches under a threshold of " + header.threshold());
        }
        throw Lock.failure(Reason.DUPLICATE_SIGNER, EXIT_VERIFICATION,
                name + " is by key " + listedAt + ", which has already signed");
    }

    /** If r and s are a listed key's, the report shows that cosigner as invalid. It costs two recoveries at most. */
    private void markSignerOfBadRecoveryId(Bytes message, Bytes signature) {
        var compact = EcdsaSignature.fromCompact(signature.slice(0, EcdsaSignature.COMPACT_BYTES).toArray());
        for (int recoveryId = 0; recoveryId < 2 && !compact.overflows() && !compact.hasZero(); recoveryId++) {
            byte[] key = curve.recover(message.toArray(), compact, recoveryId);
            Bytes keyHash = key == null ? null : CkbHash.blake160(Bytes.wrap(key));
            for (int i = 0; i < keys.size(); i++) {
                if (keys.get(i).key().equals(keyHash) && keys.get(i).status() == KeyStatus.ABSENT) {
                    setStatus(i, KeyStatus.INVALID);
                    return;
                }
            }
        }
    }

    private static Bytes hashOf(Bytes uncompressedKey) {
        return SingleKeyAuth.CKB.idOf(uncompressedKey, 0);
    }

    private void setStatus(int key, KeyStatus status) {
        keys.set(key, keys.get(key).withStatus(status));
    }

    private boolean hasSigned(int key) {
        return keys.get(key).status() == KeyStatus.VALID;
    }
}
