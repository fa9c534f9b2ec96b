package dev.sluice.crypto.secp256k1;

import java.util.List;

/** Verifies operations one by one. */
record SerialVerifier(Secp256k1 serial) implements OperationVerifier {

    @Override
    public boolean[] verify(List<Secp256k1Operation> calls) {
        boolean[] valid = new boolean[calls.size()];
        for (int i = 0; i < valid.length; i++) {
            valid[i] = calls.get(i).runSerially(serial);
        }
        return valid;
    }

    @Override
    public boolean gainsFromBatches() {
        return false;
    }

    @Override
    public String description() {
        return serial.description();
    }
}
