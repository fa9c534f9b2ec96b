package dev.sluice.stream;

import dev.sluice.core.Bytes;

/** An encoded record on its way from the judge to a topic. Claims are bound for {@link Topic#CONFLICTS}. */
record Outgoing(Topic towards, int sourcePartition, Bytes value) {}
