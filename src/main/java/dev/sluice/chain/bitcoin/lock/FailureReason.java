package dev.sluice.chain.bitcoin.lock;

import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptFailure;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.script.Stage;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.hashes.Hashes;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Maps a script's failure to a reason, with a message that fits the lock. The mapping is model-labelled. */
record FailureReason(ScriptFailure failure, Lock lock, Output spent, RuleSet rules) {
    private static final Set<ScriptError> VAGUE_IN_MULTISIG = Set.of(ScriptError.SIG_NULLFAIL,
            ScriptError.SIG_NULLDUMMY, ScriptError.SCHNORR_SIG, ScriptError.EVAL_FALSE, ScriptError.CLEANSTACK,
            ScriptError.INVALID_STACK_OPERATION);

    /** Whether the error, in an M-of-N lock, leaves open what is wrong. */
    boolean isVague() {
        return VAGUE_IN_MULTISIG.contains(failure.error()) && isInnermost();
    }

    boolean isBadlyEncodedSignature() {
        return reason() == Reason.MALFORMED_SIGNATURE && isInnermost();
    }

    /** Whether the redeem script is not the one that a P2SH output commits to. */
    boolean isWrongRedeemScript() {
        return failure.error() == ScriptError.EVAL_FALSE && failure.stage() == Stage.LOCKING_SCRIPT
                && spent.isPayToScriptHash()
                && rules.runsRedeemScripts();
    }

    boolean isWrongWitnessScript() {
        return failure.error() == ScriptError.WITNESS_PROGRAM_MISMATCH && lock.wrapping().revealsScript();
    }

    Rejection rejection() {
        return Rejection.of(reason(), message());
    }

    /** The node's name for the error; null if only Sluice's own budget stopped the script. */
    @Nullable
    String nativeCode() {
        ScriptError error = failure.error();
        if (!rules.isBsv() && (error == ScriptError.SCRIPTNUM_OVERFLOW || error == ScriptError.SCRIPTNUM_MINENCODE)) {
            return "SCRIPTNUM";
        }
        return error.isOverBudget() ? null : error.name();
    }

    private Reason reason() {
        if (isWrongRedeemScript() || isWrongWitnessScript() || isWrongKey()) {
            return Reason.LOCK_MISMATCH;
        }
        return switch (failure.error()) {
            case SIG_DER, SIG_HIGH_S, SIG_HASHTYPE, SCHNORR_SIG_SIZE, SCHNORR_SIG_HASHTYPE, MUST_USE_FORKID,
                    ILLEGAL_FORKID, ILLEGAL_CHRONICLE ->
                Reason.MALFORMED_SIGNATURE;
            case PUBKEYTYPE, WITNESS_PUBKEYTYPE, TAPSCRIPT_EMPTY_PUBKEY -> Reason.MALFORMED_KEY;
            case SIG_COUNT, PUBKEY_COUNT, WITNESS_PROGRAM_WRONG_LENGTH -> Reason.MALFORMED_LOCK;
            case SCRIPT_SIZE, PUSH_SIZE, OP_COUNT, STACK_SIZE, TAPSCRIPT_VALIDATION_WEIGHT, SCRIPTNUM_OVERFLOW,
                    BUDGET_SIGNATURE_CHECKS, BUDGET_HASHED_BYTES, BUDGET_STEPS, BUDGET_MEMORY ->
                Reason.LIMIT_EXCEEDED;
            case DISCOURAGE_UPGRADABLE_WITNESS_PROGRAM, DISCOURAGE_UPGRADABLE_TAPROOT_VERSION,
                    DISCOURAGE_UPGRADABLE_PUBKEYTYPE, DISCOURAGE_OP_SUCCESS ->
                Reason.UNSUPPORTED_LOCK;
            // The mismatch that is left is P2WPKH's, whose witness has not two items.
            case WITNESS_PROGRAM_MISMATCH, WITNESS_PROGRAM_WITNESS_EMPTY, WITNESS_MALLEATED, WITNESS_MALLEATED_P2SH,
                    WITNESS_UNEXPECTED, TAPROOT_WRONG_CONTROL_SIZE, SIG_PUSHONLY, SIG_NULLDUMMY, CLEANSTACK ->
                Reason.MALFORMED_WITNESS;
            case SIG_NULLFAIL, SCHNORR_SIG -> Reason.INVALID_SIGNATURE;
            case EVAL_FALSE, CHECKSIGVERIFY, CHECKMULTISIGVERIFY ->
                failure.afterFailedSignature() ? Reason.INVALID_SIGNATURE : Reason.SCRIPT_FAILED;
            case INVALID_STACK_OPERATION -> isInSingleKey() ? Reason.MALFORMED_WITNESS : Reason.SCRIPT_FAILED;
            default -> Reason.SCRIPT_FAILED;
        };
    }

    private String message() {
        if (isWrongRedeemScript()) {
            return "the redeem script shown is not the one that the output commits to, whose hash is "
                    + Lock.scriptHash(spent);
        }
        List<Bytes> items = lock.items();
        if (isWrongKey() && lock.template() instanceof Template.KeyHash(Bytes hash)) {
            return items == null || items.isEmpty()
                    ? "the key shown does not hash to " + hash
                    : "the key shown hashes to " + Bytes.wrap(items.getLast().read(Hashes::hash160))
                            + ", the lock's key to " + hash;
        }
        if (isInSingleKey() && items != null) {
            if (reason() == Reason.INVALID_SIGNATURE) {
                return "the signature does not verify against the lock's key" + hintAtAmount();
            }
            if (failure.error() == ScriptError.INVALID_STACK_OPERATION || failure.error() == ScriptError.CLEANSTACK) {
                return MessageParts.count(items.size(), "item") + " supplied, the lock takes "
                        + (lock.template() instanceof Template.Key ? "one signature" : "a signature and a key");
            }
            if (failure.error() == ScriptError.EVAL_FALSE && lock.isUnsigned()) {
                return "the signature is empty";
            }
        }
        if (failure.error() == ScriptError.SIG_COUNT && isInnermost()
                && lock.template() instanceof Template.Multisig multisig) {
            return "the lock takes " + MessageParts.count(multisig.threshold(), "signature") + " but lists "
                    + MessageParts.count(multisig.keys().size(), "key");
        }
        return failure.message() + place();
    }

    /** A wrong amount in the spent output is the one cause of a bad signature that a relay can fix. */
    private String hintAtAmount() {
        return rules.isBsv() || lock.wrapping().sigVersion() != SigVersion.BASE
                ? ", spending " + MessageParts.count(spent.value(), "satoshi")
                : "";
    }

    private String place() {
        if (failure.opcode() == ScriptFailure.NO_OPCODE || isInSingleKey()) {
            return "";
        }
        return " (" + Op.name(failure.opcode(), rules) + " at byte " + failure.offset() + " of the "
                + failure.stage().name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")";
    }

    private boolean isWrongKey() {
        return failure.error() == ScriptError.EQUALVERIFY && isInnermost()
                && lock.template() instanceof Template.KeyHash;
    }

    private boolean isInSingleKey() {
        return isInnermost()
                && (lock.template() instanceof Template.Key || lock.template() instanceof Template.KeyHash);
    }

    private boolean isInnermost() {
        return failure.stage() == lock.wrapping().stage() || failure.error() == ScriptError.CLEANSTACK;
    }
}
