package dev.sluice.releases;

import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.generic.Coin;
import dev.sluice.generic.KeySet;
import dev.sluice.generic.Lock;
import dev.sluice.generic.Signer;
import dev.sluice.generic.TransactionBuilder;
import dev.sluice.testing.Validators;
import java.util.List;

/** The traffic in the fixtures: payments of the generic chain, which are small and the same each time. */
final class Payments {
    static final String NETWORK = "acme";
    static final Bytes PARENT = Bytes.fromHex("11".repeat(32));
    private static final Signer ALICE = Signer.of("Ed25519", Bytes.fromHex("01".repeat(32)));
    private static final Signer MALLORY = Signer.of("Ed25519", Bytes.fromHex("02".repeat(32)));
    private static final Lock LOCK = Lock.keySet(KeySet.exact(1, 1, List.of(ALICE.key())));

    /** It spends what {@link #RIVAL} does. */
    static final Submission PAYMENT = paying("payment", 90, ALICE);
    static final Submission RIVAL = paying("rival", 80, ALICE);
    static final Submission FORGED = paying("forged", 70, MALLORY);

    private Payments() {}

    static Submission paying(String id, long value) {
        return paying(id, value, ALICE);
    }

    /** Spends the parent's output as one of 90, and does not supply it. */
    static Submission childOf(Submission parent, String id) {
        var coin = new Coin(Bytes.fromHex(Validators.verdict(parent).txId()), 0, 90, LOCK);
        Submission signed = TransactionBuilder.on(NETWORK).spend(coin, ALICE).pay(1, LOCK).sign();
        return new Submission(id, signed.chain(), NETWORK, signed.tx(), List.of(), "fra-1");
    }

    private static Submission paying(String id, long value, Signer signer) {
        Submission signed = TransactionBuilder.on(NETWORK).spend(new Coin(PARENT, 0, 100, LOCK), signer)
                .pay(value, LOCK).sign();
        return new Submission(id, signed.chain(), NETWORK, signed.tx(), signed.spent(), "fra-1");
    }
}
