package dev.sluice.crypto;

import dev.sluice.crypto.slhdsa.ParameterSet;
import org.jspecify.annotations.Nullable;

/** A signature scheme, under the name that lock reports and the policy use. */
public enum Scheme {
    SECP256K1_ECDSA("secp256k1-ECDSA"),
    SECP256K1_SCHNORR("secp256k1-Schnorr"),
    ED25519("Ed25519"),
    ECVRF("ECVRF-edwards25519"),
    SLH_DSA_SHA2_128S(ParameterSet.SHA2_128S),
    SLH_DSA_SHA2_128F(ParameterSet.SHA2_128F),
    SLH_DSA_SHA2_192S(ParameterSet.SHA2_192S),
    SLH_DSA_SHA2_192F(ParameterSet.SHA2_192F),
    SLH_DSA_SHA2_256S(ParameterSet.SHA2_256S),
    SLH_DSA_SHA2_256F(ParameterSet.SHA2_256F),
    SLH_DSA_SHAKE_128S(ParameterSet.SHAKE_128S),
    SLH_DSA_SHAKE_128F(ParameterSet.SHAKE_128F),
    SLH_DSA_SHAKE_192S(ParameterSet.SHAKE_192S),
    SLH_DSA_SHAKE_192F(ParameterSet.SHAKE_192F),
    SLH_DSA_SHAKE_256S(ParameterSet.SHAKE_256S),
    SLH_DSA_SHAKE_256F(ParameterSet.SHAKE_256F),
    P256_ECDSA("P-256-ECDSA");

    private static final Scheme[] ALL = values();

    private final String label;
    private final @Nullable ParameterSet parameterSet;

    Scheme(String label) {
        this.label = label;
        this.parameterSet = null;
    }

    Scheme(ParameterSet parameterSet) {
        this.label = parameterSet.label();
        this.parameterSet = parameterSet;
    }

    public static Scheme of(ParameterSet set) {
        for (Scheme scheme : ALL) {
            if (scheme.parameterSet == set) {
                return scheme;
            }
        }
        throw new IllegalArgumentException("no scheme for " + set);
    }

    /** Null unless the scheme is SLH-DSA. */
    public @Nullable ParameterSet parameterSet() {
        return parameterSet;
    }

    public String label() {
        return label;
    }
}
