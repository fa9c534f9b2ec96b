package dev.sluice.record;

/** The place of a record on a topic. */
public record Source(String topic, int partition, long offset) {
    @Override
    public String toString() {
        return topic + "/" + partition + "@" + offset;
    }
}
