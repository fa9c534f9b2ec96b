package dev.sluice.crypto.slhdsa;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Words in byte arrays: big-endian for SHA-2 and addresses, little-endian for Keccak. */
final class Words {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LITTLE = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Words() {}

    static int getInt(byte[] bytes, int at) {
        return (int) INT.get(bytes, at);
    }

    static void putInt(byte[] bytes, int at, int word) {
        INT.set(bytes, at, word);
    }

    static long getLong(byte[] bytes, int at) {
        return (long) LONG.get(bytes, at);
    }

    static void putLong(byte[] bytes, int at, long word) {
        LONG.set(bytes, at, word);
    }

    static long getLittleLong(byte[] bytes, int at) {
        return (long) LITTLE.get(bytes, at);
    }

    static void putLittleLong(byte[] bytes, int at, long word) {
        LITTLE.set(bytes, at, word);
    }
}
