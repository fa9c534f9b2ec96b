package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Script;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.Secp256k1;
import java.util.Arrays;

/** What the secp256k1 locks share: their size limits, their message, and the recovery of a signer. */
final class SighashAll {
    static final int SIGNATURE_BYTES = 65;
    static final int EXIT_ARGUMENTS = -1;
    static final int EXIT_RECOVERY = -11;
    static final int EXIT_WITNESS_SIZE = -22;

    private static final int BUFFER_BYTES = 32_768;
    private static final int EXIT_ENCODING = -2;
    private static final int EXIT_SYSCALL = -3;
    private static final int EXIT_PARSE_SIGNATURE = -14;
    private static final int EXIT_SCRIPT_TOO_LONG = -21;
    private static final int EXIT_ILLEGAL_CALLBACK = -102;

    private SighashAll() {}

    static void checkScriptSize(Script lock) {
        if (lock.encoded().length() > BUFFER_BYTES) {
            throw Lock.failure(Reason.MALFORMED_LOCK, EXIT_SCRIPT_TOO_LONG,
                    "the lock script has " + lock.encoded().length() + " bytes, and can read " + BUFFER_BYTES);
        }
    }

    static WitnessArgs firstWitness(ScriptGroup group) {
        Bytes first = group.firstWitness();
        if (first == null) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, EXIT_SYSCALL, "it has no witness");
        }
        return WitnessArgs.decode(withinBuffer(first), EXIT_ENCODING);
    }

    /** The digest that is signed. The lock field counts as zeros from {@code signaturesFrom} to its end. */
    static byte[] message(ScriptGroup group, WitnessArgs first, int signaturesFrom) {
        byte[] blanked = first.encoded().toArray();
        Arrays.fill(blanked, WitnessArgs.LOCK_OFFSET + signaturesFrom, WitnessArgs.LOCK_OFFSET + first.lock().length(),
                (byte) 0);
        CkbHash hash = CkbHash.standard().add(group.spend().tx().id()).addSized64(Bytes.wrap(blanked));
        group.otherWitnesses().forEach(witness -> hash.addSized64(withinBuffer(witness)));
        return hash.finish().toArray();
    }

    /** The compressed key that made a 65-byte signature, which error messages call {@code name}. */
    static Bytes signer(Secp256k1 curve, byte[] message, Bytes signature, String name) {
        int recoveryId = signature.at(EcdsaSignature.COMPACT_BYTES);
        if (recoveryId > 3) {
            throw Lock.failure(Reason.MALFORMED_SIGNATURE, EXIT_ILLEGAL_CALLBACK,
                    name + " has the recovery id " + recoveryId + ", not from 0 to 3");
        }
        var numbers = EcdsaSignature.fromCompact(signature.slice(0, EcdsaSignature.COMPACT_BYTES).toArray());
        if (numbers.overflows()) {
            throw Lock.failure(Reason.MALFORMED_SIGNATURE, EXIT_PARSE_SIGNATURE,
                    name + " has an r or s that is not below the curve's order");
        }
        if (numbers.hasZero()) {
            throw Lock.failure(Reason.MALFORMED_SIGNATURE, EXIT_RECOVERY, name + " has an r or s of zero");
        }
        byte[] key = curve.recover(message, numbers, recoveryId);
        if (key == null) {
            throw Lock.failure(Reason.INVALID_SIGNATURE, EXIT_RECOVERY, "no key can be recovered from " + name);
        }
        return Bytes.wrap(key);
    }

    static KeyReport keyReport(Bytes keyHash, KeyStatus status) {
        // A copy, so that a verdict does not keep its whole transaction in memory.
        return new KeyReport(Bytes.wrap(keyHash.toArray()), Scheme.SECP256K1_ECDSA.label(), status);
    }

    private static Bytes withinBuffer(Bytes witness) {
        if (witness.length() > BUFFER_BYTES) {
            throw Lock.failure(Reason.LIMIT_EXCEEDED, EXIT_WITNESS_SIZE,
                    "a witness has " + witness.length() + " bytes, and the lock can read " + BUFFER_BYTES);
        }
        return witness;
    }
}
