package dev.sluice.chain.generic.wire;

import dev.sluice.core.Bytes;
import dev.sluice.crypto.Scheme;
import java.util.List;
import java.util.stream.Collectors;

/** A key as a transaction has it, which may be malformed. */
public record PublicKey(Scheme scheme, Bytes bytes) {
    /** In the order of their codes, which start at 1. Part of the format: never reorder it. */
    static final List<Scheme> SCHEMES = List.of(Scheme.ED25519, Scheme.SECP256K1_ECDSA, Scheme.SECP256K1_SCHNORR,
            Scheme.SLH_DSA_SHA2_128S, Scheme.SLH_DSA_SHA2_128F, Scheme.SLH_DSA_SHA2_192S, Scheme.SLH_DSA_SHA2_192F,
            Scheme.SLH_DSA_SHA2_256S, Scheme.SLH_DSA_SHA2_256F, Scheme.SLH_DSA_SHAKE_128S, Scheme.SLH_DSA_SHAKE_128F,
            Scheme.SLH_DSA_SHAKE_192S, Scheme.SLH_DSA_SHAKE_192F, Scheme.SLH_DSA_SHAKE_256S, Scheme.SLH_DSA_SHAKE_256F);

    /** Takes the name that lock reports use, and throws {@link IllegalArgumentException} for any other. */
    public static Scheme schemeNamed(String label) {
        return SCHEMES.stream().filter(scheme -> scheme.label().equals(label)).findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the scheme must be one of "
                        + SCHEMES.stream().map(Scheme::label).collect(Collectors.joining(", "))));
    }
}
