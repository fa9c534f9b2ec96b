package dev.sluice.pipeline;

import dev.sluice.kafka.Topic;

/** An encoded record on its way from validation to a topic. Claims are bound for {@link Topic#CONFLICTS}. */
@SuppressWarnings("ArrayRecordComponent") // Kafka takes arrays, and a copy of each verdict would cost.
record RoutedRecord(Topic towards, int sourcePartition, byte[] value) {}
