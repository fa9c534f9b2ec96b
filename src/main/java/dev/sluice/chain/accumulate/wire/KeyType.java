package dev.sluice.chain.accumulate.wire;

import dev.sluice.crypto.Scheme;

/** The types of key signature. */
public enum KeyType {
    LEGACY_ED25519(Scheme.ED25519),
    ED25519(Scheme.ED25519),
    RCD1(Scheme.ED25519),
    BTC(Scheme.SECP256K1_ECDSA),
    ETH(Scheme.SECP256K1_ECDSA);

    private final Scheme scheme;

    KeyType(Scheme scheme) {
        this.scheme = scheme;
    }

    static KeyType of(int code) {
        return switch (code) {
            case 1 -> LEGACY_ED25519;
            case 2 -> ED25519;
            case 3 -> RCD1;
            case 8, 9 -> BTC;
            case 10 -> ETH;
            default -> throw new IllegalArgumentException("no key signature has type " + code);
        };
    }

    public Scheme scheme() {
        return scheme;
    }
}
