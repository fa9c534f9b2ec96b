package dev.sluice.chain.ckb;

/** Bytes that are not the molecule value expected. The caller knows whose fault that is, and so picks the reason. */
final class MoleculeException extends Exception {
    MoleculeException(String what, String problem) {
        super(what + " " + problem, null, false, false);
    }
}
