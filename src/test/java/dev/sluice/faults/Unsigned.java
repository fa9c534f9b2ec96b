package dev.sluice.faults;

import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.hashes.Hashes;
import java.util.List;

/** BSV transactions whose lock needs no signature: the cheapest way to have many distinct ones accepted. */
final class Unsigned {
    private static final List<SpentOutput> SPENT = List.of(SpentOutput.of(Bytes.fromHex("ff000000000000000151")));

    private Unsigned() {}

    /** Two that spend one coin and pay different amounts conflict. */
    static Submission spend(long coin, int satoshis) {
        Bytes tx = new WireWriter().int32(1)
                .compactSize(1).int64(coin + 1).bytes(new byte[24]).int32(0).compactSize(0).int32(-1)
                .compactSize(1).int64(satoshis).compactSize(1).uint8(0x51)
                .int32(0).toBytes();
        return Submission.of("bsv", tx, SPENT);
    }

    /** Spends the one output of such a transaction, which pays 1 satoshi. */
    static Submission childOf(Submission parent) {
        Bytes tx = new WireWriter().int32(1)
                .compactSize(1).bytes(Hashes.sha256(Hashes.sha256(parent.tx().toArray()))).int32(0).compactSize(0)
                .int32(-1)
                .compactSize(1).int64(1).compactSize(1).uint8(0x51)
                .int32(0).toBytes();
        return Submission.of("bsv", tx, List.of(SpentOutput.of(Bytes.fromHex("01000000000000000151"))));
    }
}
