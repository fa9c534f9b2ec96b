package dev.sluice.chain.ckb.rules;

import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.core.Submission;

/** The locks that Sluice can validate, each with its public deployments. */
public enum LockKind {
    QUANTUM("quantum-multisig", "302d35982f865ebcbedb9a9360e40530ed32adb8e10b42fbbe70d8312ff7cedf:type",
            "147ecbb5c5127d982ee1362d2c2bb4267803da2eb006d150e88af6caaa0a7eaf:data1"),
    SIGHASH("secp256k1-sighash", "9bd7e06f3ecf4be0f2fcd2188b23f1b9fcc88e5d4b65a8637b17723bbda3cce8:type"),
    /** The genesis multisig. It reads uninitialised memory, and checks since even when the args set no bound. */
    MULTISIG_LEGACY("secp256k1-multisig-legacy",
            "5c5069eb0857efc65e1bca0c07df34c31663b3622fd3876c876320fc9634e2a8:type"),
    /** A short-lived deployment that fixed the first of those bugs. */
    MULTISIG_INTERIM("secp256k1-multisig-interim",
            "d1a9f877aed3f5e07cb9c52b61ab96d06f250ae6883cc7f0a2423db0976fc821:type",
            "765b3ed6ae264b335d07e73ac332bf2c0f38f8d3340ed521cb447b4c42dd5f09:type"),
    MULTISIG_V2("secp256k1-multisig-v2", "36c971b8d41fbd94aabca77dc75e826729ac98447b46f91e00796155dddb0d29:data1"),
    OMNILOCK("omnilock", "9b819793a64463aed77c615d6cb226eea5487ccfc0783043a587254cda2b6f26:type",
            "f329effd1c475a2978453c8600e1eaf0bc2087ee093c3ee64cc96ec6847752cb:type"),
    ANYONE_CAN_PAY("anyone-can-pay", "d369597ff47f29fbc0d47d2e3775370d1250b85140c670e4718af712983a2354:type",
            "3419a1c09eb2567f6552ee7a8ecffd64155cffe0f1796e6e61ec088d740c1356:type"),
    JOYID("joyid", "d00c84f0ec8fd441c38bc3f87a371f547190f2fcff88e642bc5bf54b9e318323:type",
            "d23761b364210735c19c60561d213fb3beae2fd6172743719eff6920e020baac:type");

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

    /** Whether it is one of the three locks that release 1.0.0 did not know. */
    boolean isWalletLock() {
        return this == OMNILOCK || this == ANYONE_CAN_PAY || this == JOYID;
    }

    /** Whether {@link Lock#verify} returns checks for the batch, rather than recovering secp256k1 keys. */
    boolean returnsChecks() {
        return this == QUANTUM || this == JOYID;
    }

    public CodeId defaultCode(String network) {
        return CodeId.parse(network.equals(Submission.MAINNET) ? mainnet : testnet);
    }
}
