package dev.sluice.crypto.slhdsa;

import java.util.List;
import jdk.incubator.vector.VectorShape;

/** Verifies across vector lanes, whether or not that is fast here. */
final class VectorVerifier implements SlhDsaVerifier {
    /** Enough signatures to fill the lanes, and few enough that their working values stay in the cache. */
    private static final int GROUP = 32;

    @Override
    public boolean[] verify(List<SignedMessage> batch) {
        SignedMessage[] entries = batch.toArray(new SignedMessage[0]);
        boolean[] valid = new boolean[entries.length];
        int[] group = new int[GROUP];
        for (ParameterSet set : ParameterSet.values()) {
            int size = 0;
            for (int index = 0; index < entries.length; index++) {
                if (entries[index].set() == set && entries[index].hasValidLengths()) {
                    group[size++] = index;
                }
                if (size == GROUP || (size > 0 && index == entries.length - 1)) {
                    verifyGroup(set, entries, group, size, valid);
                    size = 0;
                }
            }
        }
        return valid;
    }

    @Override
    public String description() {
        return VectorShape.preferredShape().vectorBitSize() + "-bit vectors";
    }

    private static void verifyGroup(ParameterSet set, SignedMessage[] entries, int[] group, int size, boolean[] valid) {
        VerificationState[] verifications = new VerificationState[size];
        for (int i = 0; i < size; i++) {
            verifications[i] = new VerificationState(entries[group[i]]);
        }
        new Lockstep(set, verifications).computeRoots();
        for (int i = 0; i < size; i++) {
            valid[group[i]] = verifications[i].reachedRoot();
        }
    }
}
