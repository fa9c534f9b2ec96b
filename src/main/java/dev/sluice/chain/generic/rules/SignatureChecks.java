package dev.sluice.chain.generic.rules;

import dev.sluice.chain.generic.wire.Input.Signature;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.Scheme;
import dev.sluice.crypto.SignatureCheck;
import dev.sluice.crypto.ed25519.Ed25519Rules;
import dev.sluice.crypto.secp256k1.EcdsaSignature;
import dev.sluice.crypto.secp256k1.Secp256k1Operation;
import dev.sluice.spi.ChainResult;
import dev.sluice.spi.Decision;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.Trials;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One transaction's signatures, which are verified with the rest of the batch. */
final class SignatureChecks {
    /** About how many elliptic-curve verifications take the time of one of SLH-DSA. */
    private static final int SLH_DSA_TRIALS = 15;

    private final Crypto crypto;
    private final List<SignatureCheck<?>> checks = new ArrayList<>();
    private final List<Consumer<Boolean>> waiting = new ArrayList<>();

    SignatureChecks(Crypto crypto) {
        this.crypto = crypto;
    }

    /** Takes a signature whose encodings have been checked. */
    void add(Signature signature, Bytes message, Consumer<Boolean> result) {
        checks.add(check(crypto, signature, message));
        waiting.add(result);
    }

    /** Verifies one signature of any encoding now, for diagnosis and repair. */
    static boolean verifies(Crypto crypto, Signature signature, Bytes message, Trials trials) {
        trials.charge(signature.key().scheme().parameterSet() == null ? 1 : SLH_DSA_TRIALS);
        try {
            Encodings.checkKey(signature.key(), "the key");
            Encodings.checkSignature(signature, "the signature");
        } catch (RejectedException _) {
            return false;
        }
        return check(crypto, signature, message).verifyAlone();
    }

    private static SignatureCheck<?> check(Crypto crypto, Signature signature, Bytes message) {
        Scheme scheme = signature.key().scheme();
        byte[] key = signature.key().bytes().toArray();
        byte[] signed = message.toArray();
        byte[] bytes = signature.bytes().toArray();
        return switch (scheme) {
            case SECP256K1_ECDSA ->
                crypto.secp256k1Check(Secp256k1Operation.ecdsa(signed, EcdsaSignature.fromCompact(bytes), key));
            case SECP256K1_SCHNORR -> crypto.secp256k1Check(Secp256k1Operation.schnorr(signed, bytes, key));
            case ED25519 -> crypto.ed25519Check(Ed25519Rules.COFACTORED, key, signed, bytes);
            default -> crypto.slhDsaCheck(Objects.requireNonNull(scheme.parameterSet()), key, signed, bytes);
        };
    }

    /** Makes the decision once every signature has been verified. */
    ChainResult then(Supplier<Decision> decision) {
        return new ChainResult.Pending(checks, valid -> {
            for (int i = 0; i < valid.length; i++) {
                waiting.get(i).accept(valid[i]);
            }
            return decision.get();
        });
    }
}
