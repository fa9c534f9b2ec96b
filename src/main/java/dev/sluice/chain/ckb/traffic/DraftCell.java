package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import java.util.List;

/**
 * A cell to spend or to create.
 *
 * @param capacity in shannons, unsigned
 * @param type an encoded script, or empty for none
 */
public record DraftCell(long capacity, Bytes lock, Bytes type, Bytes data) {
    public static final long SHANNONS_PER_CKB = 100_000_000;

    /** A cell with neither type nor data. */
    public static DraftCell plain(long capacity, Bytes lock) {
        return new DraftCell(capacity, lock, Bytes.EMPTY, Bytes.EMPTY);
    }

    /** The encoded {@code CellOutput}. */
    public Bytes output() {
        return Encoding.table(List.of(Encoding.u64(capacity), lock, type));
    }
}
