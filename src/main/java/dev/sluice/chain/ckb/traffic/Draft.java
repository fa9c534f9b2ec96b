package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds a CKB transaction: add inputs and outputs first, then sign. It enforces no rule. */
public final class Draft {
    private final List<Bytes> cellDeps = new ArrayList<>();
    private final List<Bytes> inputs = new ArrayList<>();
    private final List<DraftCell> spent = new ArrayList<>();
    private final List<DraftCell> outputs = new ArrayList<>();
    private final List<Bytes> witnesses = new ArrayList<>();

    public Draft dependOn(Bytes cellDep) {
        cellDeps.add(cellDep);
        return this;
    }

    /** Adds an input, with an empty witness. */
    public Draft spend(Bytes outPoint, long since, DraftCell cell) {
        witnesses.add(inputs.size(), Bytes.EMPTY);
        inputs.add(Encoding.join(Encoding.u64(since), outPoint));
        spent.add(cell);
        return this;
    }

    public Draft pay(DraftCell cell) {
        outputs.add(cell);
        return this;
    }

    /** Replaces a witness, or adds one if the index is just past the last. */
    public Draft witness(int index, Bytes witness) {
        if (index == witnesses.size()) {
            witnesses.add(witness);
        } else {
            witnesses.set(index, witness);
        }
        return this;
    }

    /** Unlocks the inputs that are under the wallet's lock. */
    public Draft sign(Wallet wallet) {
        return sign(wallet, UnaryOperator.identity());
    }

    /** Signs, and then changes the lock field. */
    public Draft sign(Wallet wallet, UnaryOperator<Bytes> change) {
        return witness(inputsUnder(wallet.lock()).getFirst(),
                Encoding.witnessArgs(change.apply(wallet.lockField(this))));
    }

    /** As a mainnet submission. */
    public Submission submission() {
        return Submission.of(Ckb.NAME, Encoding.table(List.of(raw(), Encoding.bytesVec(witnesses))),
                spent.stream().map(cell -> new SpentOutput(cell.output(), cell.data(), null)).toList());
    }

    /** The sighash-all message, given what stands in for the lock field. */
    public Bytes sighashMessage(Bytes lock, Bytes placeholder) {
        CkbHash hash = CkbHash.standard().add(CkbHash.of(raw())).addSized64(Encoding.witnessArgs(placeholder));
        otherWitnesses(lock).forEach(hash::addSized64);
        return hash.finish();
    }

    /** What a quantum-resistant lock signs. */
    public Bytes quantumMessage(Bytes lock) {
        CkbHash hash = CkbHash.forQuantumMessage().add(CkbHash.of(raw()));
        spent.forEach(cell -> hash.add(cell.output()).addSized32(cell.data()));
        // The first witness has neither input_type nor output_type.
        hash.addSized32(Bytes.EMPTY).addSized32(Bytes.EMPTY);
        otherWitnesses(lock).forEach(hash::addSized32);
        return hash.finish();
    }

    private List<Integer> inputsUnder(Bytes lock) {
        return IntStream.range(0, spent.size()).filter(i -> spent.get(i).lock().equals(lock)).boxed().toList();
    }

    private List<Bytes> otherWitnesses(Bytes lock) {
        return Stream.concat(inputsUnder(lock).stream().skip(1).map(witnesses::get),
                witnesses.stream().skip(inputs.size())).toList();
    }

    private Bytes raw() {
        return Encoding.table(List.of(Encoding.u32(0), Encoding.fixvec(cellDeps), Encoding.fixvec(List.of()),
                Encoding.fixvec(inputs), Encoding.table(outputs.stream().map(DraftCell::output).toList()),
                Encoding.bytesVec(outputs.stream().map(DraftCell::data).toList())));
    }

}
