package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.Cell;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Molecule;
import dev.sluice.chain.ckb.wire.MoleculeException;
import dev.sluice.chain.ckb.wire.Script;
import dev.sluice.chain.ckb.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A transaction with the cells that it spends. What several locks need is computed once, on first use, so that the work
 * does not grow with the number of locks times the size of the transaction. Not thread-safe.
 */
public final class ResolvedTransaction {
    // The union tags of the cobuild protocol's WitnessLayout.
    private static final long FIRST_COBUILD_TAG = 0xff000001L;
    private static final long LAST_COBUILD_TAG = 0xff000004L;

    private final Transaction tx;
    private final List<Cell> spent;
    private final List<Bytes> extraWitnesses;
    private final long extraWitnessBytes;
    private @Nullable CkbHash quantumPrefix;
    private @Nullable Map<Bytes, List<Integer>> outputsByLock;
    private @Nullable Set<Bytes> lockHashPrefixes;
    private @Nullable SupplyRule supplyRule;
    private @Nullable Boolean hasCobuildWitness;

    ResolvedTransaction(Transaction tx, List<Cell> spent) {
        this.tx = tx;
        this.spent = spent;
        List<Bytes> witnesses = tx.witnesses();
        this.extraWitnesses = witnesses.subList(Math.min(spent.size(), witnesses.size()), witnesses.size());
        this.extraWitnessBytes = hashedSize(extraWitnesses);
    }

    /** Throws {@link RejectedException} if the transaction does not decode, or breaks a rule outside the locks. */
    public static ResolvedTransaction of(Submission submission) {
        try {
            Transaction tx = Transaction.decode(submission.tx());
            return new ResolvedTransaction(tx, TransactionRules.check(tx, submission.spent()));
        } catch (MoleculeException e) {
            throw new RejectedException(Reason.MALFORMED_TRANSACTION, Objects.requireNonNull(e.getMessage()));
        }
    }

    /** The bytes in some witnesses, with eight for the length of each. */
    public static long hashedSize(List<Bytes> witnesses) {
        long size = 0;
        for (Bytes witness : witnesses) {
            size += Long.BYTES + witness.length();
        }
        return size;
    }

    public Transaction tx() {
        return tx;
    }

    public List<Cell> spent() {
        return spent;
    }

    /** The inputs by lock script, in the order of each group's first input. */
    public List<ScriptGroup> groups() {
        return indexesByLock(spent).values().stream()
                .map(inputs -> new ScriptGroup(this, spent.get(inputs.getFirst()).lock(), inputs))
                .toList();
    }

    /** The indexes of the outputs that have exactly this lock script. */
    List<Integer> outputsUnder(Script lock) {
        if (outputsByLock == null) {
            outputsByLock = indexesByLock(tx.outputs());
        }
        return outputsByLock.getOrDefault(lock.encoded(), List.of());
    }

    /** Whether the hash of some input's lock script starts with these 20 bytes. */
    boolean spendsLockWithHashPrefix(Bytes prefix) {
        if (lockHashPrefixes == null) {
            lockHashPrefixes = spent.stream().map(cell -> CkbHash.blake160(cell.lock().encoded()))
                    .collect(Collectors.toSet());
        }
        return lockHashPrefixes.contains(prefix);
    }

    SupplyRule supplyRule() {
        if (supplyRule == null) {
            supplyRule = new SupplyRule(spent, tx.outputs());
        }
        return supplyRule;
    }

    boolean hasCobuildWitness() {
        if (hasCobuildWitness == null) {
            hasCobuildWitness = tx.witnesses().stream().filter(witness -> witness.length() >= Integer.BYTES)
                    .mapToLong(witness -> Molecule.u32(witness, 0))
                    .anyMatch(tag -> tag >= FIRST_COBUILD_TAG && tag <= LAST_COBUILD_TAG);
        }
        return hasCobuildWitness;
    }

    /** The witnesses that go with no input, and that every lock covers. */
    public List<Bytes> extraWitnesses() {
        return extraWitnesses;
    }

    long extraWitnessBytes() {
        return extraWitnessBytes;
    }

    public long spentBytes() {
        return spent.stream().mapToLong(cell -> (long) cell.output().length() + cell.data().length()).sum();
    }

    /** CKB_TX_MESSAGE_ALL for one group. The part up to the last spent cell is the same for all, and is hashed once. */
    public Bytes quantumMessage(WitnessArgs first, List<Bytes> otherWitnesses) {
        if (quantumPrefix == null) {
            quantumPrefix = CkbHash.forQuantumMessage().add(tx.id());
            for (Cell cell : spent) {
                quantumPrefix.add(cell.output()).addSized32(cell.data());
            }
        }
        CkbHash hash = quantumPrefix.copy().addSized32(first.inputTypeSlice()).addSized32(first.outputTypeSlice());
        otherWitnesses.forEach(hash::addSized32);
        return hash.finish();
    }

    private static Map<Bytes, List<Integer>> indexesByLock(List<Cell> cells) {
        Map<Bytes, List<Integer>> byLock = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            byLock.computeIfAbsent(cells.get(i).lock().encoded(), _ -> new ArrayList<>()).add(i);
        }
        return byLock;
    }
}
