package dev.sluice.format.forms;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.bitcoin.tx.Transaction;
import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.ckb.CkbLinks;
import dev.sluice.chain.generic.Generic;
import dev.sluice.chain.generic.tx.Decoder;
import dev.sluice.chain.generic.tx.Digests;
import dev.sluice.chain.generic.tx.Encoder;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.judge.RejectedException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's computed id, what it spends and what it pays, on the chains that have outputs.
 *
 * @param spends for each input, {@code id:index}
 */
record Links(String id, List<String> spends, List<SpentOutput> outputs) {
    static final List<String> CHAINS = List.of(Bitcoin.NAME, Bsv.NAME, Ckb.NAME, Generic.NAME);

    /** Null if the bytes do not decode, or the chain has no outputs. */
    static @Nullable Links of(String chain, Bytes tx) {
        try {
            return switch (chain) {
                case Bitcoin.NAME -> bitcoin(Transaction.decode(tx, Transaction.Encoding.WITNESS));
                case Bsv.NAME -> bitcoin(Envelopes.unpack(tx, List.of()).tx());
                case Ckb.NAME -> ckb(CkbLinks.of(tx));
                case Generic.NAME -> generic(tx);
                default -> null;
            };
        } catch (RejectedException | IllegalArgumentException _) {
            return null;
        }
    }

    private static Links bitcoin(Transaction tx) {
        return new Links(tx.id(), tx.inputs().stream().map(input -> input.outPoint().toString()).toList(),
                tx.outputs().stream().map(output -> SpentOutput.of(output.encode())).toList());
    }

    private static Links ckb(CkbLinks links) {
        return new Links(links.id(), links.spends(), links.outputs());
    }

    private static Links generic(Bytes encoded) {
        var tx = Decoder.transaction(encoded);
        return new Links(Digests.id(tx).toHex(),
                tx.inputs().stream().map(input -> input.txId() + ":" + Integer.toUnsignedString(input.index()))
                        .toList(),
                tx.outputs().stream().map(output -> SpentOutput.of(Encoder.encode(output))).toList());
    }
}
