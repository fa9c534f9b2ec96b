package dev.sluice.chain.bitcoin.traffic;

import java.util.List;

/**
 * An M-of-N lock, and who signs for it.
 *
 * @param signers the keys' places in the lock, in the order in which their signatures are given
 */
record Signing(int threshold, int keyCount, List<Integer> signers) {
    static Signing twoOfThree(Integer... signers) {
        return new Signing(2, 3, List.of(signers));
    }
}
