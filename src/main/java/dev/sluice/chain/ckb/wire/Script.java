package dev.sluice.chain.ckb.wire;

import dev.sluice.core.Bytes;
import java.util.List;

/** A lock or a type script, with the bytes that it was read from. */
public record Script(Bytes encoded, CodeId code, Bytes args) {
    static Script decode(Bytes encoded) throws MoleculeException {
        List<Bytes> fields = Molecule.table(encoded, 3, "a script");
        Bytes codeHash = Molecule.fixed(fields.get(0), 32, "a code hash");
        int hashType = Molecule.fixed(fields.get(1), 1, "a hash type").at(0);
        if (hashType > 1 && hashType % 2 == 1) {
            throw new MoleculeException("a script", "has the unknown hash type " + hashType);
        }
        return new Script(encoded, new CodeId(codeHash, hashType), Molecule.bytes(fields.get(2), "a script's args"));
    }

    public Bytes hash() {
        return CkbHash.of(encoded);
    }

    /** The bytes that a cell pays for: code hash, hash type and args. */
    int occupiedBytes() {
        return 33 + args.length();
    }
}
