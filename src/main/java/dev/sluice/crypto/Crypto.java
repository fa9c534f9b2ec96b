package dev.sluice.crypto;

import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.crypto.slhdsa.SignedMessage;
import dev.sluice.crypto.slhdsa.SlhDsaVerifier;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The verifiers that chains use, one for each scheme. */
public final class Crypto {
    private static final byte[] NO_CONTEXT = {};
    private static final int FULL_SLH_DSA_BATCH = 8;

    private final SlhDsaVerifier slhDsa;
    private final Secp256k1 secp256k1;
    // A batch for each set, as only signatures of one set can share vector lanes.
    private final Map<ParameterSet, BatchVerifier<SignedMessage>> slhDsaBatches = new EnumMap<>(ParameterSet.class);

    public Crypto(SlhDsaVerifier slhDsa, Secp256k1 secp256k1) {
        this.slhDsa = slhDsa;
        this.secp256k1 = secp256k1;
        for (ParameterSet set : ParameterSet.values()) {
            slhDsaBatches.put(set, new SlhDsaBatch());
        }
    }

    public static Crypto fast() {
        return new Crypto(SlhDsaVerifier.fast(), Secp256k1.fast());
    }

    public static Crypto reference() {
        return new Crypto(SlhDsaVerifier.reference(), Secp256k1.reference());
    }

    /** A check of a pure FIPS 205 signature with an empty context. It keeps the arrays. */
    public SignatureCheck<?> slhDsaCheck(ParameterSet set, byte[] publicKey, byte[] message, byte[] signature) {
        return new SignatureCheck<>(Objects.requireNonNull(slhDsaBatches.get(set)),
                new SignedMessage(set, publicKey, NO_CONTEXT, message, signature));
    }

    /** Its operations gain nothing from a batch, so chains call them inline. */
    public Secp256k1 secp256k1() {
        return secp256k1;
    }

    /** Starts to bring the verifiers up to full speed, in the background. */
    public void warmUp() {
        slhDsa.warmUp();
    }

    /** Which implementation serves each scheme, for people. */
    public SortedMap<String, String> descriptions() {
        return new TreeMap<>(Map.of("SLH-DSA", slhDsa.description(), "secp256k1", secp256k1.description()));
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
