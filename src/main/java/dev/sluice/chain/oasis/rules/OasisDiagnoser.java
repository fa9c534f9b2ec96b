package dev.sluice.chain.oasis.rules;

import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.spi.Cause;
import dev.sluice.spi.Diagnoser;
import dev.sluice.spi.Policy;
import dev.sluice.spi.Trials;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Tries a transaction's failed signature under the contexts that signers use by mistake. */
public final class OasisDiagnoser implements Diagnoser {
    private final Networks networks;
    private final Crypto crypto;

    public OasisDiagnoser(Policy policy, Crypto crypto) {
        this.networks = new Networks(policy);
        this.crypto = crypto;
    }

    @Override
    public Optional<Cause> diagnose(Submission submission, Rejection rejection, Trials trials) {
        if (rejection.reason() != Reason.INVALID_SIGNATURE) {
            return Optional.empty();
        }
        Signed envelope = Signed.envelope(submission.tx());
        Predicate<SigningContext> signedUnder = context -> verifies(envelope, context.message(envelope.blob()));
        // If it holds, the signature at fault is one inside the body.
        if (signedUnder.test(networks.contextOf(submission.network()))) {
            return Optional.empty();
        }
        for (String network : List.of(Submission.MAINNET, Submission.TESTNET)) {
            if (signedUnder.test(networks.contextOf(network))) {
                return Optional.of(new Cause("other-network", "The transaction is well signed for " + network
                        + ". Submit it there, or sign it again with this network's chain context."));
            }
        }
        if (signedUnder.test(SigningContext.ofTransactions("")) || signedUnder.test(SigningContext.NO_CHAIN)) {
            return Optional.of(new Cause("no-chain-context", "The signer left out the chain context. Sign under"
                    + " 'oasis-core/consensus: tx for chain ' followed by the network's chain context."));
        }
        return verifies(envelope, envelope.blob().toArray())
                ? Optional.of(new Cause("no-context", "The signer signed the CBOR as it is. Sign the SHA-512/256 of the"
                        + " network's signing context followed by the CBOR."))
                : Optional.empty();
    }

    private boolean verifies(Signed envelope, byte[] message) {
        Signature signature = envelope.signature();
        return crypto.ed25519Check(Signers.RULES, signature.key().toArray(), message, signature.bytes().toArray())
                .verifyAlone();
    }
}
