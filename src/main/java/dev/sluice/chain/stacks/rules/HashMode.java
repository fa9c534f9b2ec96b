package dev.sluice.chain.stacks.rules;

import org.jspecify.annotations.Nullable;

/** How an account's keys hash to its address, and how they sign. */
public enum HashMode {
    P2PKH(0x00, "p2pkh"),
    P2SH(0x01, "p2sh"),
    P2WPKH(0x02, "p2wpkh"),
    P2WSH(0x03, "p2wsh"),
    P2SH_ORDER_INDEPENDENT(0x05, "p2sh-order-independent"),
    P2WSH_ORDER_INDEPENDENT(0x07, "p2wsh-order-independent");

    private static final HashMode[] ALL = values();

    private final int code;
    private final String label;

    HashMode(int code, String label) {
        this.code = code;
        this.label = label;
    }

    static @Nullable HashMode of(int code) {
        for (HashMode mode : ALL) {
            if (mode.code == code) {
                return mode;
            }
        }
        return null;
    }

    int code() {
        return code;
    }

    String label() {
        return label;
    }

    boolean isMultisig() {
        return this != P2PKH && this != P2WPKH;
    }

    /** These modes hash a witness program, and take compressed keys only. */
    boolean isSegwit() {
        return this == P2WPKH || this == P2WSH || this == P2WSH_ORDER_INDEPENDENT;
    }

    /** In these modes (SIP-027) all keys sign one digest, and more may sign than must. */
    public boolean isOrderIndependent() {
        return this == P2SH_ORDER_INDEPENDENT || this == P2WSH_ORDER_INDEPENDENT;
    }
}
