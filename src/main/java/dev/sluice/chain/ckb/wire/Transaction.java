package dev.sluice.chain.ckb.wire;

import dev.sluice.core.Bytes;
import dev.sluice.spi.Claims;
import java.util.ArrayList;
import java.util.List;

/**
 * A decoded transaction, which may still be invalid.
 *
 * @param outputs with empty data where {@code outputs_data} is too short
 * @param dataCount the entries in {@code outputs_data}
 */
public record Transaction(Bytes id, long version, List<Bytes> cellDeps, List<Bytes> headerDeps, List<Input> inputs,
        List<Cell> outputs, int dataCount, List<Bytes> witnesses) {
    static final int HASH_BYTES = 32;

    private static final int OUT_POINT_BYTES = HASH_BYTES + Integer.BYTES;

    public record Input(Since since, Bytes outPoint) {}

    /** The out point of each input, as {@code id:index}. */
    public List<String> spends() {
        return inputs.stream().map(Input::outPoint)
                .map(outPoint -> Claims.name(outPoint.slice(0, HASH_BYTES).toHex(), Molecule.u32(outPoint, HASH_BYTES)))
                .toList();
    }

    /** The id that it would have with these cell deps and inputs. */
    public Bytes idWith(List<Bytes> otherCellDeps, List<Input> otherInputs) {
        return CkbHash.of(Encoding.table(List.of(Encoding.u32((int) version), Encoding.fixvec(otherCellDeps),
                Encoding.fixvec(headerDeps),
                Encoding.fixvec(otherInputs.stream()
                        .map(input -> Encoding.join(Encoding.u64(input.since().bits()), input.outPoint())).toList()),
                Encoding.table(outputs.stream().map(Cell::output).toList()),
                Encoding.bytesVec(outputs.stream().map(Cell::data).toList()))));
    }

    /** Replaces the witnesses of an encoded transaction that is known to decode. Its id stays the same. */
    public static Bytes withWitnesses(Bytes encoded, List<Bytes> witnesses) {
        try {
            return Encoding.table(List.of(rawAndWitnesses(encoded).getFirst(), Encoding.bytesVec(witnesses)));
        } catch (MoleculeException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    /** Computes the id without decoding the raw transaction or the witnesses. */
    public static Bytes idOf(Bytes encoded) throws MoleculeException {
        return CkbHash.of(rawAndWitnesses(encoded).getFirst());
    }

    public static Transaction decode(Bytes encoded) throws MoleculeException {
        List<Bytes> parts = rawAndWitnesses(encoded);
        List<Bytes> raw = Molecule.table(parts.get(0), 6, "the raw transaction");
        long version = Molecule.u32(Molecule.fixed(raw.get(0), Integer.BYTES, "the version"), 0);
        List<Bytes> cellDeps = cellDeps(raw.get(1));
        List<Bytes> headerDeps = Molecule.fixvec(raw.get(2), HASH_BYTES, "header_deps");
        List<Input> inputs = inputs(raw.get(3));
        List<Bytes> data = Molecule.bytesVec(raw.get(5), "outputs_data");
        List<Cell> outputs = new ArrayList<>();
        for (Bytes output : Molecule.dynvec(raw.get(4), "outputs")) {
            outputs.add(Cell.decode(output, outputs.size() < data.size() ? data.get(outputs.size()) : Bytes.EMPTY));
        }
        List<Bytes> witnesses = Molecule.bytesVec(parts.get(1), "witnesses");
        return new Transaction(CkbHash.of(parts.get(0)), version, cellDeps, headerDeps, inputs, outputs, data.size(),
                witnesses);
    }

    private static List<Bytes> rawAndWitnesses(Bytes encoded) throws MoleculeException {
        return Molecule.table(encoded, 2, "the transaction");
    }

    private static List<Bytes> cellDeps(Bytes encoded) throws MoleculeException {
        List<Bytes> deps = Molecule.fixvec(encoded, OUT_POINT_BYTES + 1, "cell_deps");
        for (Bytes dep : deps) {
            if (dep.at(OUT_POINT_BYTES) > 1) {
                throw new MoleculeException("a cell dep", "has the unknown dep type " + dep.at(OUT_POINT_BYTES));
            }
        }
        return deps;
    }

    private static List<Input> inputs(Bytes encoded) throws MoleculeException {
        List<Input> inputs = new ArrayList<>();
        for (Bytes input : Molecule.fixvec(encoded, Long.BYTES + OUT_POINT_BYTES, "inputs")) {
            inputs.add(new Input(new Since(Molecule.u64(input, 0)), input.slice(Long.BYTES)));
        }
        return inputs;
    }
}
