package dev.sluice.chain.ckb.wire;

import dev.sluice.core.Bytes;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code CellOutput} and its data.
 *
 * @param output the encoded {@code CellOutput}
 * @param capacity in shannons, unsigned
 */
public record Cell(Bytes output, long capacity, Script lock, @Nullable Script type, Bytes data) {
    /** The size of a token amount (RFC 25). */
    public static final int AMOUNT_BYTES = 16;
    private static final long SHANNONS_PER_BYTE = 100_000_000;

    public static Cell decode(Bytes output, Bytes data) throws MoleculeException {
        List<Bytes> fields = Molecule.table(output, 3, "a cell output");
        long capacity = Molecule.u64(Molecule.fixed(fields.get(0), Long.BYTES, "a capacity"), 0);
        Script lock = Script.decode(fields.get(1));
        return new Cell(output, capacity, lock, fields.get(2).isEmpty() ? null : Script.decode(fields.get(2)), data);
    }

    /** The amount at the start of the data, which is padded with zeros if it is shorter. */
    public BigInteger tokenAmount() {
        return Molecule.unsigned(data.slice(0, Math.min(data.length(), AMOUNT_BYTES)));
    }

    /** The least capacity that pays for the cell's own bytes. */
    public long occupiedCapacity() {
        return SHANNONS_PER_BYTE
                * (Long.BYTES + lock.occupiedBytes() + (type == null ? 0 : type.occupiedBytes()) + data.length());
    }
}
