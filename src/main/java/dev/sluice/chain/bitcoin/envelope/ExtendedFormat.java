package dev.sluice.chain.bitcoin.envelope;

import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireReader;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import java.util.ArrayList;
import java.util.List;

/** BRC-30: a marker after the version, and each input followed by the output that it spends. */
final class ExtendedFormat {
    private static final Bytes MARKER = Bytes.fromHex("0000000000ef");

    private ExtendedFormat() {}

    static boolean marks(Bytes bytes) {
        return bytes.length() > Integer.BYTES && bytes.slice(Integer.BYTES).startsWith(MARKER);
    }

    static Unpacked read(Bytes bytes) {
        WireReader reader = new WireReader(bytes);
        Unpacked unpacked = read(reader);
        reader.requireEnd("the Extended Format transaction");
        return unpacked;
    }

    static Unpacked read(WireReader reader) {
        int version = reader.int32("the version");
        reader.bytes(MARKER.length(), "the marker");
        int count = reader.count(Input.LEAST_BYTES + Output.LEAST_BYTES, "the Extended Format's input count");
        List<Input> inputs = new ArrayList<>(count);
        List<SpentOutput> spent = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            inputs.add(Input.read(reader));
            int start = reader.position();
            Output.read(reader);
            spent.add(SpentOutput.of(reader.since(start)));
        }
        Transaction tx = new Transaction(version, inputs, Transaction.readOutputs(reader),
                reader.uint32("the lock time"));
        return new Unpacked(tx, () -> spent);
    }
}
