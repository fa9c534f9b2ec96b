package dev.sluice.replay;

/** Offsets of one partition, from {@code from} up to, but not including, {@code to}. */
public record OffsetSpan(int partition, long from, long to) {
    public long size() {
        return Math.max(0, to - from);
    }

    public OffsetSpan between(long newFrom, long newTo) {
        return new OffsetSpan(partition, newFrom, newTo);
    }

    @Override
    public String toString() {
        return "partition " + partition + (size() == 1 ? ", offset " + from : ", offsets " + from + " to " + (to - 1));
    }
}
