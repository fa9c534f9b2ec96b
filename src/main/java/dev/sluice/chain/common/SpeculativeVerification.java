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
 * Batches the secp256k1 calls of rules that need each answer before they can go on. The rules first run on guesses. That
 * finding stands only if it is an acceptance and every guess proves right; otherwise they run again, on true answers.
 */
public final class SpeculativeVerification {
    private SpeculativeVerification() {}

    /** The judgement may run twice, so it must start afresh each time. It gives a rejection as a finding. */
    public static ChainResult examine(Crypto crypto, Function<Secp256k1, Decision> rules) {
        OperationVerifier verifier = crypto.secp256k1Calls();
        if (!verifier.gainsFromBatches()) {
            return rules.apply(verifier.serial());
        }
        var recording = new RecordingSecp256k1(verifier.serial());
        Decision hoped;
        try {
            hoped = rules.apply(recording);
        } catch (RuntimeException | VirtualMachineError _) {
            // A guess may have led where the truth does not. If not, this throws it again.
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
        if (calls.size() >= OperationVerifier.FULL_BATCH) {
            // They need no company, and long work that was put off would escape the batch's time limit.
            return conclusion.decide(verifyInBatches(verifier, calls));
        }
        List<SignatureCheck<?>> checks = new ArrayList<>(calls.size());
        calls.forEach(call -> checks.add(crypto.secp256k1Check(call)));
        return new ChainResult.Pending(checks, conclusion);
    }

    private static boolean[] verifyInBatches(OperationVerifier verifier, List<Secp256k1Operation> calls) {
        boolean[] valid = new boolean[calls.size()];
        for (int from = 0; from < valid.length; from += OperationVerifier.FULL_BATCH) {
            int to = Math.min(valid.length, from + OperationVerifier.FULL_BATCH);
            boolean[] part = verifier.verify(calls.subList(from, to));
            System.arraycopy(part, 0, valid, from, part.length);
        }
        return valid;
    }
}
