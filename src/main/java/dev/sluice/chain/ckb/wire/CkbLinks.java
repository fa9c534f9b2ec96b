package dev.sluice.chain.ckb.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.List;

/**
 * What ties a transaction to its parents and its children.
 *
 * @param spends the out point of each input, as {@code id:index}
 */
public record CkbLinks(String id, List<String> spends, List<SpentOutput> outputs) {
    /** Throws {@link IllegalArgumentException} if the bytes are no transaction. */
    public static CkbLinks of(Bytes encoded) {
        try {
            Transaction tx = Transaction.decode(encoded);
            return new CkbLinks(tx.id().toHex(), tx.spends(),
                    tx.outputs().stream().map(cell -> new SpentOutput(cell.output(), cell.data(), null)).toList());
        } catch (MoleculeException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
