package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Cell;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Transaction;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A transaction with the cells that it spends, and what all its locks have in common. Not thread-safe. */
final class ResolvedTransaction {
    private final Transaction tx;
    private final List<Cell> spent;
    private final List<Bytes> extraWitnesses;
    private final long extraWitnessBytes;
    private @Nullable CkbHash quantumPrefix;

    ResolvedTransaction(Transaction tx, List<Cell> spent) {
        this.tx = tx;
        this.spent = spent;
        List<Bytes> witnesses = tx.witnesses();
        this.extraWitnesses = witnesses.subList(Math.min(spent.size(), witnesses.size()), witnesses.size());
        this.extraWitnessBytes = hashedSize(extraWitnesses);
    }

    /** The bytes in some witnesses, with eight for the length of each. */
    static long hashedSize(List<Bytes> witnesses) {
        long size = 0;
        for (Bytes witness : witnesses) {
            size += Long.BYTES + witness.length();
        }
        return size;
    }

    Transaction tx() {
        return tx;
    }

    /** The inputs by lock script, in the order of each group's first input. */
    List<ScriptGroup> groups() {
        Map<Bytes, List<Integer>> byLock = new LinkedHashMap<>();
        for (int i = 0; i < spent.size(); i++) {
            byLock.computeIfAbsent(spent.get(i).lock().encoded(), _ -> new ArrayList<>()).add(i);
        }
        return byLock.values().stream()
                .map(inputs -> new ScriptGroup(this, spent.get(inputs.getFirst()).lock(), inputs))
                .toList();
    }

    /** The witnesses that go with no input, and that every lock covers. */
    List<Bytes> extraWitnesses() {
        return extraWitnesses;
    }

    long extraWitnessBytes() {
        return extraWitnessBytes;
    }

    long spentBytes() {
        return spent.stream().mapToLong(cell -> (long) cell.output().length() + cell.data().length()).sum();
    }

    /** CKB_TX_MESSAGE_ALL up to the last spent cell, which is the same for every group and so is hashed once. */
    CkbHash startQuantumMessage() {
        if (quantumPrefix == null) {
            quantumPrefix = CkbHash.forQuantumMessage().add(tx.id());
            for (Cell cell : spent) {
                quantumPrefix.add(cell.output()).addSized32(cell.data());
            }
        }
        return quantumPrefix.copy();
    }
}
