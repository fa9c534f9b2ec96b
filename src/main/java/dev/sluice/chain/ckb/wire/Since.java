package dev.sluice.chain.ckb.wire;

import java.util.HexFormat;

/** An input's time lock (RFC 17): a byte of flags above a 56-bit value. */
public record Since(long bits) {
    public static final Since NONE = new Since(0);

    private static final int METRIC = 0x60;
    private static final int EPOCH = 0x20;
    private static final int RESERVED = 0x1f;

    public int flags() {
        return (int) (bits >>> 56);
    }

    public boolean isWellFormed() {
        int metric = flags() & METRIC;
        if ((flags() & RESERVED) != 0 || metric == METRIC) {
            return false;
        }
        return metric != EPOCH || epochIndex() < epochLength() || (epochIndex() == 0 && epochLength() == 0);
    }

    /** Compares two with equal flags as the locks do: absolute epochs as fractions, and all others as integers. */
    public boolean isBefore(Since bound) {
        if (flags() != EPOCH) {
            return value() < bound.value();
        }
        if (epochNumber() != bound.epochNumber()) {
            return epochNumber() < bound.epochNumber();
        }
        return epochIndex() * bound.epochLength() < bound.epochIndex() * epochLength();
    }

    @Override
    public String toString() {
        return "0x" + HexFormat.of().toHexDigits(bits);
    }

    private long value() {
        return bits & 0x00ff_ffff_ffff_ffffL;
    }

    private long epochNumber() {
        return bits & 0xff_ffff;
    }

    private long epochIndex() {
        return (bits >>> 24) & 0xffff;
    }

    private long epochLength() {
        return (bits >>> 40) & 0xffff;
    }
}
