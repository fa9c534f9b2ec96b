package dev.sluice.chain.accumulate.rules;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.secp256k1.EcdsaSignature;

/** Opens this chain's reader of DER to the fuzzer. */
public final class LooseDer {
    private LooseDer() {}

    public static EcdsaSignature read(Bytes signature) {
        return EcdsaEncodings.looseDer(signature);
    }
}
