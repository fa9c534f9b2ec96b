package dev.sluice.chain.ckb.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.spi.Outpoints;

/** Reads the out points that a CKB transaction spends, and the cells that it creates. */
public final class CkbOutpoints {
    private CkbOutpoints() {}

    /** Throws {@link IllegalArgumentException} if the bytes are not a transaction. */
    public static Outpoints of(Bytes encoded) {
        try {
            Transaction tx = Transaction.decode(encoded);
            return new Outpoints(tx.id().toHex(), tx.spends(),
                    tx.outputs().stream().map(cell -> new SpentOutput(cell.output(), cell.data(), null)).toList());
        } catch (MoleculeException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
