package dev.sluice.chain.bitcoin.wire;

import dev.sluice.core.Bytes;

/**
 * Names an output of an earlier transaction.
 *
 * @param txHash that transaction's hash in wire order: its printed id, reversed
 * @param index unsigned, of 32 bits
 */
public record OutPoint(Bytes txHash, long index) implements Comparable<OutPoint> {
    public static final int HASH_BYTES = 32;
    /** What a coinbase spends. */
    public static final OutPoint NULL = new OutPoint(Bytes.wrap(new byte[HASH_BYTES]), 0xffff_ffffL);

    public static OutPoint read(WireReader reader) {
        return new OutPoint(reader.bytes(HASH_BYTES, "an outpoint's hash"), reader.uint32("an outpoint's index"));
    }

    public void writeTo(WireWriter writer) {
        writer.bytes(txHash).int32(index);
    }

    public boolean isNull() {
        return equals(NULL);
    }

    // Being comparable keeps hash maps fast when a sender makes hash codes collide.
    @Override
    public int compareTo(OutPoint other) {
        int order = txHash.compareTo(other.txHash);
        return order != 0 ? order : Long.compare(index, other.index);
    }

    /** As explorers print it, {@code id:index}. */
    @Override
    public String toString() {
        return Transaction.reversed(txHash).toHex() + ":" + index;
    }
}
