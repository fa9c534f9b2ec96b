package dev.sluice.chain.generic.wire;

import java.util.List;

/** A transaction of version 1. */
public record Transaction(String network, List<Input> inputs, List<Output> outputs) {
    static final int VERSION = 1;

    public Transaction withInputs(List<Input> others) {
        return new Transaction(network, others, outputs);
    }
}
