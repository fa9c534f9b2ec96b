package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.core.Submission;

/** The locks that Sluice can judge, and where each is deployed unless the policy says otherwise. */
public enum LockKind {
    QUANTUM("quantum-multisig", "302d35982f865ebcbedb9a9360e40530ed32adb8e10b42fbbe70d8312ff7cedf:type",
            "147ecbb5c5127d982ee1362d2c2bb4267803da2eb006d150e88af6caaa0a7eaf:data1"),
    SIGHASH("secp256k1-sighash", "9bd7e06f3ecf4be0f2fcd2188b23f1b9fcc88e5d4b65a8637b17723bbda3cce8:type"),
    /** The genesis multisig. It reads stale memory, and holds an input to a since bound even where none is set. */
    MULTISIG_LEGACY("secp256k1-multisig-legacy",
            "5c5069eb0857efc65e1bca0c07df34c31663b3622fd3876c876320fc9634e2a8:type"),
    /** A short-lived deployment that mended the first of those faults. */
    MULTISIG_INTERIM("secp256k1-multisig-interim",
            "d1a9f877aed3f5e07cb9c52b61ab96d06f250ae6883cc7f0a2423db0976fc821:type",
            "765b3ed6ae264b335d07e73ac332bf2c0f38f8d3340ed521cb447b4c42dd5f09:type"),
    MULTISIG_V2("secp256k1-multisig-v2", "36c971b8d41fbd94aabca77dc75e826729ac98447b46f91e00796155dddb0d29:data1");

    private final String label;
    private final String mainnet;
    private final String testnet;

    LockKind(String label, String bothNetworks) {
        this(label, bothNetworks, bothNetworks);
    }

    LockKind(String label, String mainnet, String testnet) {
        this.label = label;
        this.mainnet = mainnet;
        this.testnet = testnet;
    }

    /** The name in lock reports and settings. */
    String label() {
        return label;
    }

    public CodeId defaultCode(String network) {
        return CodeId.parse(network.equals(Submission.MAINNET) ? mainnet : testnet);
    }
}
