package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.crypto.slhdsa.ParameterSet;
import java.util.List;

/**
 * One key in the field of a quantum-resistant lock: a flag, the key, and a signature if the flag's low bit is set.
 *
 * @param signature empty if the key did not sign
 */
public record QuantumEntry(ParameterSet set, Bytes key, Bytes signature) {
    private static final int EXIT_SHORT_SIGNATURE = 8;
    private static final int FIRST_ID = 48;
    // In the order of the lock's ids, which put f before s, unlike FIPS 205.
    private static final List<ParameterSet> SETS = List.of(
            ParameterSet.SHA2_128F, ParameterSet.SHA2_128S, ParameterSet.SHA2_192F, ParameterSet.SHA2_192S,
            ParameterSet.SHA2_256F, ParameterSet.SHA2_256S, ParameterSet.SHAKE_128F, ParameterSet.SHAKE_128S,
            ParameterSet.SHAKE_192F, ParameterSet.SHAKE_192S, ParameterSet.SHAKE_256F, ParameterSet.SHAKE_256S);

    /** Reads the entry at the start of {@code rest}, which is the lock's key number {@code index}. */
    public static QuantumEntry read(Bytes rest, int index) {
        if (rest.isEmpty()) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, QuantumLock.EXIT_SHORT_READ,
                    "the lock field ends before key " + index);
        }
        int id = rest.at(0) >>> 1;
        if (id < FIRST_ID || id >= FIRST_ID + SETS.size()) {
            throw Lock.failure(Reason.MALFORMED_LOCK, QuantumLock.EXIT_WITNESS,
                    "key " + index + " has the parameter set id " + id + ", not from 48 to 59");
        }
        ParameterSet set = SETS.get(id - FIRST_ID);
        Bytes key = take(rest.slice(1), set.publicKeyBytes(), QuantumLock.EXIT_SHORT_READ, "key " + index);
        Bytes signature = take(rest.slice(1 + key.length()), (rest.at(0) & 1) == 0 ? 0 : set.signatureBytes(),
                EXIT_SHORT_SIGNATURE,
                "the signature of key " + index);
        return new QuantumEntry(set, key, signature);
    }

    /** The flag of a key that does not sign, which is also how the lock's args commit to it. */
    public static int unsignedFlag(ParameterSet set) {
        return (FIRST_ID + SETS.indexOf(set)) << 1;
    }

    public boolean isSigned() {
        return !signature.isEmpty();
    }

    public Bytes encode() {
        return Encoding.join(Encoding.octets(unsignedFlag(set) + (isSigned() ? 1 : 0)), key, signature);
    }

    public int length() {
        return 1 + key.length() + signature.length();
    }

    private static Bytes take(Bytes rest, int length, int exit, String what) {
        if (rest.length() < length) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, exit,
                    what + " is cut short, at " + rest.length() + " of " + length + " bytes");
        }
        return rest.slice(0, length);
    }
}
