package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Submission;

/** A network, with the two address versions that belong to it. */
enum Network {
    MAINNET(Submission.MAINNET, 0x00, 22, 20),
    TESTNET(Submission.TESTNET, 0x80, 26, 21);

    private final String label;
    private final int versionByte;
    private final int p2pkhVersion;
    private final int scriptVersion;

    Network(String label, int versionByte, int p2pkhVersion, int scriptVersion) {
        this.label = label;
        this.versionByte = versionByte;
        this.p2pkhVersion = p2pkhVersion;
        this.scriptVersion = scriptVersion;
    }

    static Network named(String label) {
        return label.equals(MAINNET.label) ? MAINNET : TESTNET;
    }

    /** Only the top bit of a transaction's version counts. */
    static Network ofVersion(int versionByte) {
        return (versionByte & TESTNET.versionByte) == 0 ? MAINNET : TESTNET;
    }

    String label() {
        return label;
    }

    int versionByte() {
        return versionByte;
    }

    Address addressOf(SpendingCondition condition) {
        return new Address(condition.mode() == HashMode.P2PKH ? p2pkhVersion : scriptVersion, condition.signer());
    }

    boolean has(Address address) {
        return address.version() == p2pkhVersion || address.version() == scriptVersion;
    }
}
