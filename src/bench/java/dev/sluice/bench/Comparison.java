package dev.sluice.bench;

/** One row of the table: how many times as fast as its peer something is. */
record Comparison(String group, String what, Measure ours, String peerName, Measure peer) {}
