package dev.sluice.chain.bitcoin.diagnosis;

import dev.sluice.chain.bitcoin.script.Der;
import dev.sluice.chain.bitcoin.script.HashType;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.Trials;
import java.util.List;

/** Tries signatures of one scheme against keys, and charges each try. */
record SignatureTrials(Scheme scheme, Secp256k1 curve, Trials trials) {
    /** Takes a signature as {@link SignatureForms} writes it. */
    int hashType(Bytes signature) {
        boolean untyped = scheme == Scheme.SECP256K1_SCHNORR && signature.length() == EcdsaSignature.COMPACT_BYTES;
        return untyped ? HashType.DEFAULT : HashType.of(signature);
    }

    /** The index of the first key under which the signature verifies, or -1. */
    int signer(Bytes signature, InputDigests.Digest digest, List<Bytes> keys) {
        trials.charge(1);
        byte[] signed = digest.of(hashType(signature));
        for (int i = 0; signed != null && i < keys.size(); i++) {
            trials.charge(1);
            if (verifies(signature, signed, keys.get(i).toArray())) {
                return i;
            }
        }
        return -1;
    }

    private boolean verifies(Bytes signature, byte[] digest, byte[] key) {
        if (scheme == Scheme.SECP256K1_SCHNORR) {
            return curve.verifySchnorr(digest, signature.slice(0, EcdsaSignature.COMPACT_BYTES).toArray(), key);
        }
        EcdsaSignature numbers = Der.parseLax(signature);
        return numbers != null && curve.verify(digest, numbers, key);
    }
}
