package dev.sluice.chain.stacks.traffic;

import dev.sluice.core.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The pieces of a Stacks transaction. */
public final class Encoding {
    public static final int MAINNET_ACCOUNT = 22;
    public static final int TESTNET_ACCOUNT = 26;

    private static final int MEMO_BYTES = 34;

    private Encoding() {}

    public static Bytes join(Bytes... parts) {
        var joined = new ByteArrayOutputStream();
        for (Bytes part : parts) {
            part.writeTo(joined::write);
        }
        return Bytes.wrap(joined.toByteArray());
    }

    public static Bytes zeros(int length) {
        return Bytes.wrap(new byte[length]);
    }

    public static Bytes u8(int value) {
        return u64(value).slice(Long.BYTES - 1);
    }

    public static Bytes u16(int value) {
        return u64(value).slice(Long.BYTES - Short.BYTES);
    }

    public static Bytes u32(int value) {
        return u64(value).slice(Long.BYTES - Integer.BYTES);
    }

    public static Bytes u64(long value) {
        return Bytes.wrap(ByteBuffer.allocate(Long.BYTES).putLong(value).array());
    }

    /** The count of the items, and then the items. */
    public static Bytes vector(Bytes... items) {
        return join(u32(items.length), join(items));
    }

    public static Bytes name(String name) {
        return join(u8(name.length()), Bytes.wrap(name.getBytes(StandardCharsets.ISO_8859_1)));
    }

    public static Bytes address(int version, Bytes hash) {
        return join(u8(version), hash);
    }

    public static Bytes principal(Bytes address) {
        return join(u8(0x05), address);
    }

    public static Bytes uint(long value) {
        return join(u8(0x01), u64(0), u64(value));
    }

    public static Bytes transfer(Bytes principal, long amount) {
        return join(u8(0), principal, u64(amount), zeros(MEMO_BYTES));
    }

    public static Bytes deployment(String contract, String code) {
        return join(u8(1), name(contract), u32(code.length()), Bytes.wrap(code.getBytes(StandardCharsets.ISO_8859_1)));
    }

    public static Bytes call(Bytes address, String contract, String function, Bytes... arguments) {
        return join(u8(2), address, name(contract), name(function), vector(arguments));
    }

    /** All that follows the signatures: anchored in a block, and denying what the post conditions don't allow. */
    public static Bytes body(Bytes payload, Bytes... postConditions) {
        return join(u8(1), u8(2), vector(postConditions), payload);
    }

    /** The bytes with one of them replaced. */
    public static Bytes withByte(Bytes bytes, int index, int value) {
        return join(bytes.slice(0, index), u8(value), bytes.slice(index + 1));
    }
}
