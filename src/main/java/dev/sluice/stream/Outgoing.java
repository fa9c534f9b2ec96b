package dev.sluice.stream;

import dev.sluice.core.Bytes;
/** An encoded verdict on its way to a sink. */
record Outgoing(int sourcePartition, Bytes value) {}
