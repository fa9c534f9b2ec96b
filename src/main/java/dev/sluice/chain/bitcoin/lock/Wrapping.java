package dev.sluice.chain.bitcoin.lock;

import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.script.Stage;
import dev.sluice.crypto.Scheme;
/** How an output commits to the script that guards it. */
public enum Wrapping {
    BARE("bare", Stage.LOCKING_SCRIPT, SigVersion.BASE),
    P2SH("p2sh", Stage.REDEEM_SCRIPT, SigVersion.BASE),
    P2WSH("p2wsh", Stage.WITNESS_SCRIPT, SigVersion.WITNESS_V0),
    P2SH_P2WSH("p2sh-p2wsh", Stage.WITNESS_SCRIPT, SigVersion.WITNESS_V0),
    TAPSCRIPT("taproot", Stage.TAPSCRIPT, SigVersion.TAPSCRIPT),
    P2WPKH("p2wpkh", Stage.WITNESS_SCRIPT, SigVersion.WITNESS_V0),
    P2SH_P2WPKH("p2sh-p2wpkh", Stage.WITNESS_SCRIPT, SigVersion.WITNESS_V0),
    TAPROOT_KEY("taproot-key-path", Stage.WITNESS_PROGRAM, SigVersion.TAPROOT_KEY),
    ANCHOR("anchor", Stage.WITNESS_PROGRAM, SigVersion.WITNESS_V0),
    UNKNOWN_PROGRAM("unknown-witness-program", Stage.WITNESS_PROGRAM, SigVersion.WITNESS_V0);

    private final String label;
    private final Stage stage;
    private final SigVersion sigVersion;

    Wrapping(String label, Stage stage, SigVersion sigVersion) {
        this.label = label;
        this.stage = stage;
        this.sigVersion = sigVersion;
    }

    /** The stage in which the innermost script runs. */
    public Stage stage() {
        return stage;
    }

    public SigVersion sigVersion() {
        return sigVersion;
    }

    public Scheme scheme() {
        return this == TAPROOT_KEY || this == TAPSCRIPT ? Scheme.SECP256K1_SCHNORR : Scheme.SECP256K1_ECDSA;
    }

    /** Whether the input brings the script, so that it can be any. */
    public boolean revealsScript() {
        return this == P2SH || this == P2WSH || this == P2SH_P2WSH || this == TAPSCRIPT;
    }

    /** The kind that lock reports give to the template under this wrapping. */
    String kind(Template template) {
        if (this != BARE && !revealsScript()) {
            return label;
        }
        return switch (template) {
            case Template.Key _ -> this == BARE ? "p2pk" : label + "-p2pk";
            case Template.KeyHash _ -> this == BARE ? "p2pkh" : label + "-p2pkh";
            case Template.Multisig _ -> label + "-multisig";
            case Template.Other _ -> label + "-script";
        };
    }
}
