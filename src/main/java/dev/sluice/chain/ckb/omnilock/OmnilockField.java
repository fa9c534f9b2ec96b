package dev.sluice.chain.ckb.omnilock;

import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.core.Bytes;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Omnilock's lock field: the table {@code OmniLockWitnessLock} of {@code omni_lock.mol}. An absent option is null.
 *
 * @param identity an administrator's identity and proofs, not decoded
 */
public record OmnilockField(@Nullable Bytes signature, @Nullable Bytes identity, @Nullable Bytes preimage) {
    public static final OmnilockField ABSENT = new OmnilockField(null, null, null);

    public static OmnilockField decode(Bytes field) throws MoleculeException {
        List<Bytes> fields = Molecule.table(field, 3, "the lock field");
        return new OmnilockField(Molecule.optionalBytes(fields.get(0), "its signature"),
                fields.get(1).isEmpty() ? null : fields.get(1), Molecule.optionalBytes(fields.get(2), "its preimage"));
    }

    /** Whether the identity is a table of a 21-byte auth and its proofs. */
    public boolean hasReadableIdentity() {
        try {
            return identity != null && Molecule.table(identity, 2, "the identity").getFirst().length() == 21;
        } catch (MoleculeException _) {
            return false;
        }
    }

    public OmnilockField withSignature(Bytes newSignature) {
        return new OmnilockField(newSignature, identity, preimage);
    }

    public Bytes encode() {
        return Encoding.table(List.of(Encoding.optionalBytes(signature),
                Objects.requireNonNullElse(identity, Bytes.EMPTY), Encoding.optionalBytes(preimage)));
    }
}
