package dev.sluice.chain.ckb.traffic;

import java.util.List;

/**
 * A multisig's rule, and who signs under it.
 *
 * @param required how many of the first keys the lock requires
 * @param signers positions in the list of keys, in the order of signing
 */
public record Signing(int required, int threshold, List<Integer> signers) {
    public static Signing by(int required, int threshold, Integer... signers) {
        return new Signing(required, threshold, List.of(signers));
    }
}
