package dev.sluice.chain.ckb.wire;

/** Bytes that are not the molecule value expected. The caller picks the rejection reason. */
public final class MoleculeException extends Exception {
    MoleculeException(String what, String problem) {
        super(what + " " + problem, null, false, false);
    }
}
