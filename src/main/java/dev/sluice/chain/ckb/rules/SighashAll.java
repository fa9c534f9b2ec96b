package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Script;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import java.util.List;

/**
 * The sighash-all message of RFC 24, and the 32 KiB buffers of the system scripts that compute it. Follows
 * {@code secp256k1_blake160_sighash_all.c}.
 */
public final class SighashAll {
    static final int BUFFER_BYTES = 32_768;
    static final int EXIT_ARGUMENTS = -1;
    static final int EXIT_ENCODING = -2;
    static final int EXIT_SYSCALL = -3;
    static final int EXIT_SCRIPT_TOO_LONG = -21;
    static final int EXIT_WITNESS_SIZE = -22;

    private SighashAll() {}

    /** The hash of the transaction id, the first witness with a placeholder for a lock field, and the other witnesses. */
    public static Bytes message(Bytes txId, Bytes firstWitness, List<Bytes> otherWitnesses) {
        CkbHash hash = CkbHash.standard().add(txId).addSized64(firstWitness);
        otherWitnesses.forEach(hash::addSized64);
        return hash.finish();
    }

    /** For a lock that reads witnesses of any size. */
    public static Bytes message(ScriptGroup group, Bytes firstWitness) {
        return message(group.resolved().tx().id(), firstWitness, group.otherWitnesses());
    }

    /** For a lock that fails if a witness does not fit its buffer. */
    static Bytes bufferedMessage(ScriptGroup group, Bytes firstWitness) {
        List<Bytes> others = group.otherWitnesses();
        others.forEach(SighashAll::checkWitnessSize);
        return message(group.resolved().tx().id(), firstWitness, others);
    }

    static void checkScriptSize(Script lock, int exit) {
        if (lock.encoded().length() > BUFFER_BYTES) {
            throw Lock.failure(Reason.MALFORMED_LOCK, exit,
                    "the lock script has " + lock.encoded().length() + " bytes, and can read only " + BUFFER_BYTES);
        }
    }

    static WitnessArgs firstWitness(ScriptGroup group) {
        Bytes first = group.firstWitness();
        if (first == null) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, EXIT_SYSCALL, "it has no witness");
        }
        checkWitnessSize(first);
        return WitnessArgs.require(first, EXIT_ENCODING);
    }

    private static void checkWitnessSize(Bytes witness) {
        if (witness.length() > BUFFER_BYTES) {
            throw Lock.failure(Reason.LIMIT_EXCEEDED, EXIT_WITNESS_SIZE,
                    "a witness has " + witness.length() + " bytes, and the lock can read only " + BUFFER_BYTES);
        }
    }
}
