package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.chain.bitcoin.interpreter.Sighashes;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A transaction, and the outputs that it spends. */
record Draft(Ledger ledger, Transaction tx, List<Output> spent) {
    private static final Bytes EXTENDED_MARKER = Bytes.fromHex("0000000000ef");

    Draft signedBy(Wallet wallet) {
        Sighashes digests = new Sighashes(tx, spent);
        List<Input> inputs = IntStream.range(0, spent.size())
                .mapToObj(index -> wallet.unlock(tx.inputs().get(index), new Signer(ledger, digests, index)))
                .toList();
        return new Draft(ledger, new Transaction(tx.version(), inputs, tx.outputs(), tx.lockTime()), spent);
    }

    /** Sends the first output elsewhere, and leaves the signatures as they are. */
    Draft redirectedTo(Bytes lock) {
        List<Output> outputs = new ArrayList<>(tx.outputs());
        outputs.set(0, new Output(outputs.getFirst().value(), lock));
        return new Draft(ledger, new Transaction(tx.version(), tx.inputs(), outputs, tx.lockTime()), spent);
    }

    Submission submission() {
        return Submission.of(ledger.chain(), tx.encode(),
                spent.stream().map(output -> SpentOutput.of(output.encode())).toList());
    }

    /** In BSV's Extended Format (BRC-30), which carries the spent outputs itself. */
    Submission extended() {
        WireWriter writer = new WireWriter().int32(tx.version()).bytes(EXTENDED_MARKER).compactSize(spent.size());
        for (int i = 0; i < spent.size(); i++) {
            tx.inputs().get(i).writeTo(writer);
            spent.get(i).writeTo(writer);
        }
        writer.compactSize(tx.outputs().size());
        tx.outputs().forEach(output -> output.writeTo(writer));
        return Submission.of(ledger.chain(), writer.int32(tx.lockTime()).toBytes(), List.of());
    }
}
