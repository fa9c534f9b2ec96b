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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One transaction's signatures, which are verified with the rest of the batch. */
final class SignatureChecks {
    private final Crypto crypto;
    private final List<SignatureCheck<?>> checks = new ArrayList<>();
    private final List<Consumer<Boolean>> waiting = new ArrayList<>();

    SignatureChecks(Crypto crypto) {
        this.crypto = crypto;
    }

    /** Takes a signature whose encodings have been checked. */
    void add(Signature signature, Bytes message, Consumer<Boolean> result) {
        Scheme scheme = signature.key().scheme();
        byte[] key = signature.key().bytes().toArray();
        byte[] signed = message.toArray();
        byte[] bytes = signature.bytes().toArray();
        switch (scheme) {
            case SECP256K1_ECDSA ->
                defer(crypto.secp256k1Check(Secp256k1Operation.ecdsa(signed, EcdsaSignature.fromCompact(bytes), key)),
                        result);
            case SECP256K1_SCHNORR ->
                defer(crypto.secp256k1Check(Secp256k1Operation.schnorr(signed, bytes, key)), result);
            case ED25519 -> defer(crypto.ed25519Check(Ed25519Rules.COFACTORED, key, signed, bytes), result);
            default ->
                defer(crypto.slhDsaCheck(Objects.requireNonNull(scheme.parameterSet()), key, signed, bytes), result);
        }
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

    private void defer(SignatureCheck<?> check, Consumer<Boolean> result) {
        checks.add(check);
        waiting.add(result);
    }
}
