package dev.sluice.chain.common;

import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.secp256k1.OperationVerifier;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.secp256k1.Secp256k1Operation;
import dev.sluice.crypto.secp256k1.speculative.RecordingSecp256k1;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.Decision;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Batches the secp256k1 calls of rules that need each result before they can continue. The rules first run with guessed
 * results. Their decision stands only if it accepts and every guess proves right. Otherwise the rules run again with
 * real results.
 */
public final class SpeculativeVerification {
    private SpeculativeVerification() {}

    /**
     * The rules may run twice, so they must keep no state between runs. They return a rejection as a decision.
     *
     * @param inputs a transaction with very many is deferred even without a faster batch, so that all threads share it
     */
    public static ChainResult examine(Crypto crypto, int inputs, Function<Secp256k1, Decision> rules) {
        OperationVerifier verifier = crypto.secp256k1Calls();
        if (!verifier.gainsFromBatches() && inputs < OperationVerifier.FULL_BATCH) {
            return rules.apply(verifier.serial());
        }
        var recording = new RecordingSecp256k1(verifier.serial());
        Decision hoped;
        try {
            hoped = rules.apply(recording);
        } catch (RuntimeException | VirtualMachineError _) {
            // A wrong guess may have caused this. If the exception is real, the second run throws it again.
            return rules.apply(verifier.serial());
        }
        List<Secp256k1Operation> calls = recording.calls();
        if (calls.isEmpty()) {
            return hoped;
        }
        if (hoped.rejection() != null && !recording.guessedAKey()) {
            return rules.apply(verifier.serial());
        }
        ChainResult.Conclusion conclusion = valid -> recording.guessedRight(valid)
                ? hoped
                : rules.apply(recording.replay(valid));

        List<SignatureCheck<?>> checks = new ArrayList<>(calls.size());
        calls.forEach(call -> checks.add(crypto.secp256k1Check(call)));
        return new ChainResult.Pending(checks, conclusion);
    }

}
