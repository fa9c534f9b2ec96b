package dev.sluice.crypto;

import dev.sluice.crypto.ed25519.Ed25519Message;
import dev.sluice.crypto.ed25519.Ed25519Rules;
import dev.sluice.crypto.ed25519.Ed25519Verifier;
import dev.sluice.crypto.p256.P256Signature;
import dev.sluice.crypto.secp256k1.OperationVerifier;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.crypto.secp256k1.Secp256k1Operation;
import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.crypto.slhdsa.SignedMessage;
import dev.sluice.crypto.slhdsa.SlhDsaVerifier;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The verifiers that chains use, one for each scheme. */
public final class Crypto {
    private static final byte[] NO_CONTEXT = {};
    private static final int FULL_SLH_DSA_BATCH = 8;
    private static final int FULL_ED25519_BATCH = 256;
    private static final int FULL_P256_BATCH = 16;

    private final SlhDsaVerifier slhDsa;
    private final OperationVerifier secp256k1;
    private final BatchVerifier<Secp256k1Operation> secp256k1Batch;
    private final Ed25519Verifier ed25519;
    private final BatchVerifier<Ed25519Message> ed25519Batch;
    private final BatchVerifier<P256Signature> p256Batch = new Batch<>(P256Signature::verifyEach, FULL_P256_BATCH);
    // A batch for each set, as only signatures of one set can share vector lanes.
    private final Map<ParameterSet, BatchVerifier<SignedMessage>> slhDsaBatches = new EnumMap<>(ParameterSet.class);

    /** Verifies secp256k1 operations one by one. */
    public Crypto(SlhDsaVerifier slhDsa, Secp256k1 secp256k1, Ed25519Verifier ed25519) {
        this(slhDsa, OperationVerifier.oneByOne(secp256k1), ed25519);
    }

    public Crypto(SlhDsaVerifier slhDsa, OperationVerifier secp256k1, Ed25519Verifier ed25519) {
        this.slhDsa = slhDsa;
        this.secp256k1 = secp256k1;
        this.secp256k1Batch = new Batch<>(secp256k1::verify, OperationVerifier.FULL_BATCH);
        this.ed25519 = ed25519;
        this.ed25519Batch = new Batch<>(ed25519::verify, FULL_ED25519_BATCH);
        for (ParameterSet set : ParameterSet.values()) {
            slhDsaBatches.put(set, new Batch<>(slhDsa::verify, FULL_SLH_DSA_BATCH));
        }
    }

    public static Crypto fast() {
        return new Crypto(SlhDsaVerifier.fast(), OperationVerifier.fast(), Ed25519Verifier.fast());
    }

    public static Crypto reference() {
        return new Crypto(SlhDsaVerifier.reference(), Secp256k1.reference(), Ed25519Verifier.reference());
    }

    /** A check of a pure FIPS 205 signature with an empty context. It keeps the arrays. */
    public SignatureCheck<?> slhDsaCheck(ParameterSet set, byte[] publicKey, byte[] message, byte[] signature) {
        return new SignatureCheck<>(Objects.requireNonNull(slhDsaBatches.get(set)),
                new SignedMessage(set, publicKey, NO_CONTEXT, message, signature));
    }

    /** A check of a pure Ed25519 signature, which fails if a length is wrong. It keeps the arrays. */
    public SignatureCheck<?> ed25519Check(Ed25519Rules rules, byte[] publicKey, byte[] message, byte[] signature) {
        return new SignatureCheck<>(ed25519Batch, new Ed25519Message(rules, publicKey, message, signature));
    }

    public SignatureCheck<?> p256Check(P256Signature signature) {
        return new SignatureCheck<>(p256Batch, signature);
    }

    public SignatureCheck<?> secp256k1Check(Secp256k1Operation call) {
        return new SignatureCheck<>(secp256k1Batch, call);
    }

    /** Verifies each operation at once. */
    public Secp256k1 secp256k1() {
        return secp256k1.serial();
    }

    /** Verifies operations in batches. */
    public OperationVerifier secp256k1Calls() {
        return secp256k1;
    }

    /** Starts warming up the verifiers in the background. */
    public void warmUp() {
        slhDsa.warmUp();
        ed25519.warmUp();
        secp256k1.warmUp();
    }

    /** Describes the implementation in use for each scheme. */
    public SortedMap<String, String> descriptions() {
        return new TreeMap<>(Map.of("SLH-DSA", slhDsa.description(), "secp256k1", secp256k1.description(),
                "Ed25519", ed25519.description(), "P-256", "Bouncy Castle"));
    }

    /** Not a record, as checks are grouped by the identity of their verifier. */
    private static final class Batch<S> implements BatchVerifier<S> {
        private final Function<List<S>, boolean[]> verifier;
        private final int fullBatch;

        Batch(Function<List<S>, boolean[]> verifier, int fullBatch) {
            this.verifier = verifier;
            this.fullBatch = fullBatch;
        }

        @Override
        public boolean[] verify(List<S> signatures) {
            return verifier.apply(signatures);
        }

        @Override
        public int fullBatch() {
            return fullBatch;
        }

        @Override
        public int leastShare() {
            return fullBatch / 8;
        }
    }
}
