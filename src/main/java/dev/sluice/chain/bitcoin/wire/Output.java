package dev.sluice.chain.bitcoin.wire;

import dev.sluice.core.Bytes;

/**
 * An amount and the script that locks it.
 *
 * @param value in satoshis, signed
 * @param script the locking script (scriptPubKey)
 */
public record Output(long value, Bytes script) {
    /** The size of an output with an empty script. */
    public static final int LEAST_BYTES = 9;

    public static Output read(WireReader reader) {
        return new Output(reader.int64("an output's value"), reader.sizedBytes("a locking script's length"));
    }

    /** Reads exactly one output. */
    public static Output decode(Bytes bytes) {
        WireReader reader = new WireReader(bytes);
        Output output = read(reader);
        reader.requireEnd("the output");
        return output;
    }

    public void writeTo(WireWriter writer) {
        writer.int64(value).sizedBytes(script);
    }

    public Bytes encode() {
        WireWriter writer = new WireWriter(size());
        writeTo(writer);
        return writer.toBytes();
    }

    public int size() {
        return Long.BYTES + WireWriter.compactSizeLength(script.length()) + script.length();
    }

    /** Whether the script has the shape of BIP-16, {@code HASH160 <20 bytes> EQUAL}. */
    public boolean isPayToScriptHash() {
        return script.length() == 23 && script.at(0) == 0xa9 && script.at(1) == 20 && script.at(22) == 0x87;
    }
}
