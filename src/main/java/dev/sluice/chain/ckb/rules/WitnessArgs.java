package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import java.util.List;

/**
 * A group's first witness.
 *
 * @param lock the content of the lock field
 * @param inputTypeSlice the option as it lies in the table: empty if absent, else with its own length
 * @param outputTypeSlice likewise
 */
record WitnessArgs(Bytes encoded, Bytes lock, Bytes inputTypeSlice, Bytes outputTypeSlice) {
    /** Where the lock field's content starts: after the table's size, three offsets, and the field's own length. */
    static final int LOCK_OFFSET = 20;

    /** Decodes one that has a lock field; {@code exit} is the lock's code for any other bytes. */
    static WitnessArgs decode(Bytes witness, int exit) {
        try {
            List<Bytes> fields = Molecule.table(witness, 3, "it");
            for (Bytes field : fields) {
                if (!field.isEmpty()) {
                    Molecule.bytes(field, "a field");
                }
            }
            if (fields.getFirst().isEmpty()) {
                throw Lock.failure(Reason.MALFORMED_WITNESS, exit, "the witness has no lock field");
            }
            return new WitnessArgs(witness, fields.get(0).slice(Integer.BYTES), fields.get(1), fields.get(2));
        } catch (MoleculeException e) {
            throw Lock.failure(Reason.MALFORMED_WITNESS, exit, "the witness is not a WitnessArgs: " + e.getMessage());
        }
    }
}
