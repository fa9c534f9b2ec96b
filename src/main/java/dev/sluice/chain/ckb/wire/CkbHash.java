package dev.sluice.chain.ckb.wire;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Blake2b256;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** BLAKE2b under CKB's personalisations, fed with the integers and byte strings that its locks hash. */
public final class CkbHash {
    public static final int BLAKE160_BYTES = 20;

    private final Blake2b256 state;

    private CkbHash(Blake2b256 state) {
        this.state = state;
    }

    public static CkbHash standard() {
        return new CkbHash(new Blake2b256("ckb-default-hash"));
    }

    public static CkbHash forQuantumConfig() {
        return new CkbHash(new Blake2b256("ckb-sphincs+-sct"));
    }

    public static CkbHash forQuantumMessage() {
        return new CkbHash(new Blake2b256("ckb-sphincs+-msg"));
    }

    public static Bytes of(Bytes bytes) {
        return standard().add(bytes).finish();
    }

    public static Bytes blake160(Bytes bytes) {
        return of(bytes).slice(0, BLAKE160_BYTES);
    }

    public CkbHash add(Bytes bytes) {
        bytes.writeTo(state::update);
        return this;
    }

    /** Adds the length, as four little-endian bytes, and then the bytes. */
    public CkbHash addSized32(Bytes bytes) {
        return addInteger(bytes.length(), Integer.BYTES).add(bytes);
    }

    /** Adds the length, as eight little-endian bytes, and then the bytes. */
    public CkbHash addSized64(Bytes bytes) {
        return addInteger(bytes.length(), Long.BYTES).add(bytes);
    }

    public Bytes finish() {
        return Bytes.wrap(state.finish());
    }

    public CkbHash addInteger(long value, int width) {
        state.update(ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(value).array(), 0, width);
        return this;
    }

    public CkbHash copy() {
        return new CkbHash(state.copy());
    }
}
