package dev.sluice.chain.stacks.rules;

import dev.sluice.chain.common.Threshold;
import dev.sluice.chain.stacks.rules.SpendingCondition.Field;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.RejectedException;
import dev.sluice.validation.SignerRules;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Validates one spending condition (SIP-005 and SIP-027), as the node's {@code TransactionSpendingCondition::verify}
 * does. The steps run in the order written, cheapest first, and each throws {@link RejectedException}. A report is
 * available after any step.
 */
final class Lock {
    private final Role role;
    private final SpendingCondition condition;
    private final List<Field> fields;
    private final Network network;
    private final Secp256k1 curve;
    private final int signatures;
    /** Each key as the account hashes it; empty for a signature whose key is yet to be recovered. */
    private final Bytes[] keys;
    private final @Nullable RecoverableSignature[] parsed;
    private int blamed = -1;
    private boolean mismatched;
    private boolean verified;

    Lock(Role role, SpendingCondition condition, Network network, Secp256k1 curve) {
        this.role = role;
        this.condition = condition;
        this.fields = condition.fields();
        this.network = network;
        this.curve = curve;
        this.signatures = condition.signatureCount();
        this.keys = new Bytes[fields.size()];
        this.parsed = new RecoverableSignature[fields.size()];
        Arrays.fill(keys, Bytes.EMPTY);
    }

    /** Checks the number of signatures and the keys' encodings. */
    void checkShape() {
        HashMode mode = condition.mode();
        Rejection miscount = new Threshold(0, condition.threshold(), fields.size(), !mode.isOrderIndependent())
                .checkCount(signatures);
        if (miscount != null) {
            throw failure(NodeRejection.UNDECODABLE, miscount.reason(), miscount.message());
        }
        for (int i = 0; i < fields.size(); i++) {
            if (mode.isSegwit() && !fields.get(i).compressed()) {
                throw failure(NodeRejection.UNDECODABLE, Reason.MALFORMED_KEY,
                        "key " + i + " is uncompressed, which the hash mode " + mode.label() + " forbids");
            }
        }
    }

    /** Checks that each key is a point and each signature well formed. */
    void checkFields() {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).isSignature()) {
                parsed[i] = parseSignature(i);
            } else {
                keys[i] = parseKey(i);
            }
        }
    }

    /** Recovers the signers' keys, and checks that all the keys hash to the account's address. */
    void verify(Sighash sighash) {
        for (int i = 0; i < fields.size(); i++) {
            RecoverableSignature signature = parsed[i];
            if (signature != null) {
                Field field = fields.get(i);
                byte[] key = signature.recover(curve, sighash.next(role, condition, field), field.compressed());
                if (key == null) {
                    throw badSignature(i, Reason.INVALID_SIGNATURE, "does not verify against any key");
                }
                keys[i] = Bytes.wrap(key);
            }
        }
        if (!AccountHash.of(condition.mode(), condition.threshold(), Arrays.asList(keys)).equals(condition.signer())) {
            mismatched = true;
            throw mismatch();
        }
        verified = true;
    }

    void admitSigners(SignerRules rules) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).isSignature()) {
                Rejection objection = condition.mode().isMultisig()
                        ? rules.checkSecp256k1Signer(Scheme.SECP256K1_ECDSA, keys[i])
                        : rules.checkSecp256k1Signer(Scheme.SECP256K1_ECDSA, keys[i], condition.signer());
                if (objection != null) {
                    throw new RejectedException(objection.reason(), role.label() + ": " + objection.message());
                }
            }
        }
    }

    LockReport report() {
        KeyReport[] reports = new KeyReport[fields.size()];
        for (int i = 0; i < reports.length; i++) {
            reports[i] = new KeyReport(shownKey(i), Scheme.SECP256K1_ECDSA.label(), status(i));
        }
        String note = role.label() + ", nonce " + Long.toUnsignedString(condition.nonce()) + ", fee "
                + Long.toUnsignedString(condition.fee());
        return new LockReport(condition.mode().label(), List.of(), 0, condition.threshold(), List.of(reports),
                network.addressOf(condition).toString(), note);
    }

    /** Hides a recovered key until the account's hash confirms it, as any signature recovers some key. */
    private Bytes shownKey(int index) {
        if (verified) {
            return keys[index];
        }
        if (!condition.mode().isMultisig()) {
            return condition.signer();
        }
        return fields.get(index).isSignature() ? Bytes.EMPTY : fields.get(index).body();
    }

    private KeyStatus status(int index) {
        if (!fields.get(index).isSignature()) {
            return KeyStatus.ABSENT;
        }
        if (verified) {
            return KeyStatus.VALID;
        }
        return index == blamed || (mismatched && signatures == 1) ? KeyStatus.INVALID : KeyStatus.UNCHECKED;
    }

    private RecoverableSignature parseSignature(int index) {
        RecoverableSignature signature = RecoverableSignature.of(fields.get(index).body());
        String flaw = signature.flaw();
        if (flaw != null) {
            throw badSignature(index, Reason.MALFORMED_SIGNATURE, flaw);
        }
        return signature;
    }

    private Bytes parseKey(int index) {
        Field field = fields.get(index);
        byte[] expanded = curve.uncompressed(field.body().toArray());
        if (expanded == null) {
            throw failure(NodeRejection.UNDECODABLE, Reason.MALFORMED_KEY,
                    "key " + index + ", " + field.body() + ", is not a compressed point of secp256k1");
        }
        return field.compressed() ? field.body() : Bytes.wrap(expanded);
    }

    /** A wrong signature nearly always recovers some other key, so a multisig can't tell which field is at fault. */
    private RejectedException mismatch() {
        Address account = network.addressOf(condition);
        if (signatures == 0) {
            return failure(NodeRejection.BAD_SIGNATURE, Reason.LOCK_MISMATCH, "the keys are not those of " + account);
        }
        return failure(NodeRejection.BAD_SIGNATURE, Reason.INVALID_SIGNATURE, condition.mode().isMultisig()
                ? "the keys and signatures do not hash to " + account
                        + ": a signature is invalid, or a key is wrong, missing or out of order"
                : "the signature does not verify against the key of " + account);
    }

    private RejectedException badSignature(int index, Reason reason, String problem) {
        blamed = index;
        return failure(NodeRejection.BAD_SIGNATURE, reason,
                (condition.mode().isMultisig() ? "the signature for key " + index : "the signature") + " " + problem);
    }

    private RejectedException failure(NodeRejection answer, Reason reason, String problem) {
        return answer.rejection(reason, role.label() + ": " + problem);
    }
}
