package dev.sluice.chain.bitcoin.wire;

import dev.sluice.core.Bytes;
import java.util.List;

/**
 * One spend of a transaction.
 *
 * @param script the unlocking script (scriptSig)
 * @param sequence unsigned, of 32 bits
 * @param witness its items, bottom of the stack first
 */
public record Input(OutPoint outPoint, Bytes script, long sequence, List<Bytes> witness) {
    public static final long FINAL_SEQUENCE = 0xffff_ffffL;
    /** The size of an input with an empty script. */
    public static final int LEAST_BYTES = 41;

    public Input {
        witness = List.copyOf(witness);
    }

    public Input(OutPoint outPoint, Bytes script, long sequence) {
        this(outPoint, script, sequence, List.of());
    }

    /** Reads an input, whose witness lies elsewhere. */
    public static Input read(WireReader reader) {
        return new Input(OutPoint.read(reader), reader.sizedBytes("an unlocking script's length"),
                reader.uint32("a sequence"));
    }

    /** Reads a count and that many witness items. */
    public static List<Bytes> readWitness(WireReader reader) {
        Bytes[] items = new Bytes[reader.count(1, "a witness's item count")];
        for (int i = 0; i < items.length; i++) {
            Bytes item = reader.sizedBytes("a witness item's length");
            items[i] = item.isEmpty() ? Bytes.EMPTY : item;
        }
        return List.of(items);
    }

    public Input withScript(Bytes newScript) {
        return new Input(outPoint, newScript, sequence, witness);
    }

    public Input withWitness(List<Bytes> newWitness) {
        return new Input(outPoint, script, sequence, newWitness);
    }

    /** Writes all but the witness. */
    public void writeTo(WireWriter writer) {
        outPoint.writeTo(writer);
        writer.sizedBytes(script).int32(sequence);
    }

    /** The size of the encoded witness. */
    public long witnessSize() {
        long size = WireWriter.compactSizeLength(witness.size());
        for (Bytes item : witness) {
            size += WireWriter.compactSizeLength(item.length()) + item.length();
        }
        return size;
    }
}
