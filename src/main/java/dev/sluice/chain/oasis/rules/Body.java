package dev.sluice.chain.oasis.rules;

import dev.sluice.core.Bytes;
import dev.sluice.core.LockReport;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.spi.RejectedException;
import java.util.List;

/** A decoded body that holds signatures or a proof of its own. */
sealed interface Body permits EntityRegistration, NodeRegistration, VrfProve {
    /**
     * Does the costly work, or adds it to the checks. This step runs in parallel across records, and the next serially.
     *
     * @throws RejectedException at the first rule that is broken
     */
    void examine(List<SignatureCheck<?>> checks, Crypto crypto, KeyRules rules);

    /**
     * Applies the rules that wait for signatures, once the transaction's own signature is known to hold.
     *
     * @param sender the key that signed the transaction
     * @param valid the results of all the transaction's checks
     * @throws RejectedException at the first rule that is broken
     */
    default void conclude(Bytes sender, boolean[] valid, KeyRules rules) {}

    /** Reports what is known so far, even after a rule has failed. */
    LockReport report();
}
