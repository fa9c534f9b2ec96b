package dev.sluice.spi;

import dev.sluice.chain.bitcoin.Bitcoin;
import dev.sluice.chain.bitcoin.Bsv;
import dev.sluice.chain.bitcoin.envelope.Envelopes;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.ckb.wire.CkbLinks;
import dev.sluice.chain.generic.Generic;
import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Digests;
import dev.sluice.chain.generic.wire.Encoder;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction's computed id, what it spends and what it pays, on the chains that have outputs.
 *
 * @param spends for each input, {@code id:index}
 */
public record Outpoints(String id, List<String> spends, List<SpentOutput> outputs) {
    public static final List<String> CHAINS = List.of(Bitcoin.NAME, Bsv.NAME, Ckb.NAME, Generic.NAME);

    /** Null if the bytes do not decode, or the chain has no outputs. */
    public static @Nullable Outpoints of(String chain, Bytes tx) {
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

    private static Outpoints bitcoin(Transaction tx) {
        return new Outpoints(tx.id(), tx.inputs().stream().map(input -> input.outPoint().toString()).toList(),
                tx.outputs().stream().map(output -> SpentOutput.of(output.encode())).toList());
    }

    private static Outpoints ckb(CkbLinks links) {
        return new Outpoints(links.id(), links.spends(), links.outputs());
    }

    private static Outpoints generic(Bytes encoded) {
        var tx = Decoder.transaction(encoded);
        return new Outpoints(Digests.id(tx).toHex(),
                tx.inputs().stream().map(input -> input.txId() + ":" + Integer.toUnsignedString(input.index()))
                        .toList(),
                tx.outputs().stream().map(output -> SpentOutput.of(Encoder.encode(output))).toList());
    }
}
