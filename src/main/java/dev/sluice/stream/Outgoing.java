package dev.sluice.stream;

/** An encoded record on its way from the judge to a topic. Claims are bound for {@link Topic#CONFLICTS}. */
@SuppressWarnings("ArrayRecordComponent") // Kafka takes arrays, and a copy of each verdict would cost.
record Outgoing(Topic towards, int sourcePartition, byte[] value) {}
