package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A group's first witness, with a lock field. The type is defined in the node's {@code blockchain.mol}.
 *
 * @param lock the content of the lock field
 * @param inputTypeSlice the encoded option: empty if absent, else the content after its length
 * @param outputTypeSlice likewise
 */
public record WitnessArgs(Bytes encoded, Bytes lock, Bytes inputTypeSlice, Bytes outputTypeSlice) {
    /** Where the lock field's content starts: after the table's size, three offsets, and the field's own length. */
    static final int LOCK_OFFSET = 20;

    /** Returns null if the witness is well formed and has no lock field. */
    static @Nullable WitnessArgs decode(Bytes witness) throws MoleculeException {
        List<Bytes> fields = Molecule.table(witness, 3, "it");
        Bytes lock = Molecule.optionalBytes(fields.get(0), "its lock field");
        Molecule.optionalBytes(fields.get(1), "its input_type");
        Molecule.optionalBytes(fields.get(2), "its output_type");
        return lock == null ? null : new WitnessArgs(witness, lock, fields.get(1), fields.get(2));
    }

    /** Returns null for anything but a {@code WitnessArgs} with a lock field. */
    public static @Nullable WitnessArgs orNull(@Nullable Bytes witness) {
        try {
            return witness == null ? null : decode(witness);
        } catch (MoleculeException _) {
            return null;
        }
    }

    /** Fails with the lock's code {@code exit} for anything but a {@code WitnessArgs} with a lock field. */
    static WitnessArgs require(Bytes witness, int exit) {
        try {
            WitnessArgs decoded = decode(witness);
            if (decoded == null) {
                throw Lock.failure(Reason.MALFORMED_WITNESS, exit, "the witness has no lock field");
            }
            return decoded;
        } catch (MoleculeException e) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, exit, "the witness is not a WitnessArgs: " + e.getMessage());
        }
    }

    /** The encoded witness with another lock field, which may have another length. */
    public Bytes withLock(Bytes newLock) {
        return Encoding.table(List.of(Encoding.sized(newLock), inputTypeSlice, outputTypeSlice));
    }

    public WitnessArgs withTypeSlices(Bytes inputType, Bytes outputType) {
        return new WitnessArgs(Encoding.table(List.of(Encoding.sized(lock), inputType, outputType)), lock, inputType,
                outputType);
    }

    /** The encoded witness with its lock field zeroed from an offset to the end. */
    Bytes zeroedFrom(int offset) {
        byte[] zeroed = encoded.toArray();
        Arrays.fill(zeroed, LOCK_OFFSET + offset, LOCK_OFFSET + lock.length(), (byte) 0);
        return Bytes.wrap(zeroed);
    }
}
