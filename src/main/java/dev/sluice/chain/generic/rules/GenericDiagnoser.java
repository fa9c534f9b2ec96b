package dev.sluice.chain.generic.rules;

import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Digests;
import dev.sluice.chain.generic.wire.Input.Signature;
import dev.sluice.chain.generic.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.spi.Cause;
import dev.sluice.spi.Diagnoser;
import dev.sluice.spi.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tries the failed signatures of the input at fault against the messages that signers compute by mistake. */
public record GenericDiagnoser(Crypto crypto) implements Diagnoser {
    private static final int MAX_OTHER_INPUTS = 200;

    /** A message, and the cause that a signature of it proves. */
    private record Mistake(Bytes message, String name, String sentence) {}

    @Override
    public Optional<Cause> diagnose(Submission submission, Rejection rejection, Trials trials) {
        Integer index = rejection.input();
        if (rejection.reason() != Reason.INVALID_SIGNATURE || index == null) {
            return Optional.empty();
        }
        Transaction tx = Decoder.transaction(submission.tx());
        Bytes spentHash = Digests.ofSpent(TransactionRules.check(tx, submission));
        Bytes id = Digests.id(tx);
        Bytes right = Digests.message(tx.network(), id, index, spentHash);

        List<Mistake> mistakes = new ArrayList<>();
        for (String network : List.of(Submission.MAINNET, Submission.TESTNET)) {
            Bytes otherId = Digests.id(new Transaction(network, tx.inputs(), tx.outputs()));
            Stream.of(id, otherId)
                    .forEach(each -> mistakes.add(new Mistake(Digests.message(network, each, index, spentHash),
                            "other-network", "signed for " + network + ". Sign again for " + tx.network() + ".")));
        }
        for (int other = 0; other < Math.min(tx.inputs().size(), MAX_OTHER_INPUTS); other++) {
            mistakes.add(new Mistake(Digests.message(tx.network(), id, other, spentHash), "other-input",
                    "signed the message for input " + other + ". Sign with this input's index."));
        }
        mistakes.add(new Mistake(Bytes.wrap(right.read(Hashes::sha256)), "hashed-again",
                "hashed the message once more. Use a function that signs 32 bytes as they are."));
        mistakes.add(new Mistake(id, "signed-txid",
                "signed the txId. Sign the input's message, which also covers its index and the spent outputs."));

        List<Signature> failed = tx.inputs().get(index).signatures().stream().flatMap(Optional::stream)
                .filter(signature -> !SignatureChecks.verifies(crypto, signature, right, trials)).toList();
        return mistakes.stream()
                .filter(mistake -> failed.stream()
                        .anyMatch(signature -> SignatureChecks.verifies(crypto, signature, mistake.message(), trials)))
                .findFirst()
                .map(mistake -> new Cause(mistake.name(), "A signer of input " + index + " " + mistake.sentence()));
    }
}
