package dev.sluice.crypto.slhdsa;

import dev.sluice.crypto.NativePeer;
import dev.sluice.crypto.Rounds;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Times the parameter sets that its arguments name, each on the same 16 valid signatures. */
public final class SlhDsaBenchmark {
    private static final int SIGNATURES = 16;

    private SlhDsaBenchmark() {}

    public static void main(String[] args) {
        var rounds = new Rounds();
        Stream.of(ParameterSet.values()).filter(set -> List.of(args).contains(set.name())).forEach(set -> {
            List<SignedMessage> signatures = SlhDsaInput.of(set, SIGNATURES);
            boolean[] valid = Rounds.validBut(0, SIGNATURES, new Random(0));
            rounds.add(set + " batch", signatures, SIGNATURES, SlhDsaVerifier.vectors()::verify, valid);
            if (set.label().endsWith("128s")) {
                rounds.add(set + " lone", signatures, 1, SlhDsaVerifier.vectors()::verify, valid);
            }
            rounds.add(set + " Bouncy Castle", signatures, 1, SlhDsaVerifier.reference()::verify, valid);
            if (NativePeer.OPENSSL.isInstalled()) {
                rounds.add(set + " OpenSSL", signatures.stream().map(signed -> NativePeer.OPENSSL
                        .verification(set.label(), signed.publicKey(), signed.message(), signed.signature())).toList());
            }
        });
        rounds.run(args);
    }
}
