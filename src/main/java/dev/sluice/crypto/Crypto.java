package dev.sluice.crypto;

import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.crypto.slhdsa.SignedMessage;
import dev.sluice.crypto.slhdsa.SlhDsaVerifier;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The verifiers that chains use, one for each scheme. */
public final class Crypto {
    private static final byte[] NO_CONTEXT = {};
    private static final int FULL_SLH_DSA_BATCH = 32;

    private final SlhDsaVerifier slhDsa;
    // A batch for each set, as only signatures of one set can share vector lanes.
    private final Map<ParameterSet, BatchVerifier<SignedMessage>> slhDsaBatches = new EnumMap<>(ParameterSet.class);

    public Crypto(SlhDsaVerifier slhDsa) {
        this.slhDsa = slhDsa;
        for (ParameterSet set : ParameterSet.values()) {
            slhDsaBatches.put(set, new SlhDsaBatch());
        }
    }

    public static Crypto fast() {
        return new Crypto(SlhDsaVerifier.fast());
    }

    public static Crypto reference() {
        return new Crypto(SlhDsaVerifier.reference());
    }

    /** A check of a pure FIPS 205 signature with an empty context. It keeps the arrays. */
    public SignatureCheck<?> slhDsaCheck(ParameterSet set, byte[] publicKey, byte[] message, byte[] signature) {
        return new SignatureCheck<>(Objects.requireNonNull(slhDsaBatches.get(set)),
                new SignedMessage(set, publicKey, NO_CONTEXT, message, signature));
    }

    /** Starts to bring the verifiers up to full speed, in the background. */
    public void warmUp() {
        slhDsa.warmUp();
    }

    /** Which implementation serves each scheme, for people. */
    public String description() {
        return "SLH-DSA on " + slhDsa.description();
    }

    private final class SlhDsaBatch implements BatchVerifier<SignedMessage> {
        @Override
        public boolean[] verify(List<SignedMessage> signatures) {
            return slhDsa.verify(signatures);
        }

        @Override
        public int fullBatch() {
            return FULL_SLH_DSA_BATCH;
        }
    }
}
