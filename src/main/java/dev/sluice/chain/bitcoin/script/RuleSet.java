package dev.sluice.chain.bitcoin.script;

import static dev.sluice.chain.bitcoin.script.ScriptFlag.CHECKLOCKTIMEVERIFY;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.CHECKSEQUENCEVERIFY;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.CHRONICLE;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.CLEANSTACK;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.CONST_SCRIPTCODE;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.DERSIG;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.DISCOURAGE_OP_SUCCESS;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.DISCOURAGE_UPGRADABLE_NOPS;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.DISCOURAGE_UPGRADABLE_PUBKEYTYPE;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.DISCOURAGE_UPGRADABLE_TAPROOT_VERSION;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.DISCOURAGE_UPGRADABLE_WITNESS_PROGRAM;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.GENESIS;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.LOW_S;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.MINIMALDATA;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.MINIMALIF;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.NULLDUMMY;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.NULLFAIL;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.P2SH;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.SIGHASH_FORKID;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.SIGPUSHONLY;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.STRICTENC;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.TAPROOT;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.UTXO_AFTER_CHRONICLE;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.UTXO_AFTER_GENESIS;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.WITNESS;
import static dev.sluice.chain.bitcoin.script.ScriptFlag.WITNESS_PUBKEYTYPE;

import java.util.Set;

/** The rules for an input's scripts: a chain, its {@code SCRIPT_VERIFY_} flags and its limits. Immutable. */
public final class RuleSet {
    private static final int BITCOIN_BLOCKS = bits(P2SH, DERSIG, NULLDUMMY, CHECKLOCKTIMEVERIFY, CHECKSEQUENCEVERIFY,
            WITNESS, TAPROOT);
    private static final int BITCOIN_RELAY = bits(STRICTENC, LOW_S, NULLFAIL, MINIMALDATA, MINIMALIF, CLEANSTACK,
            WITNESS_PUBKEYTYPE, CONST_SCRIPTCODE, DISCOURAGE_UPGRADABLE_NOPS, DISCOURAGE_UPGRADABLE_WITNESS_PROGRAM,
            DISCOURAGE_UPGRADABLE_TAPROOT_VERSION, DISCOURAGE_OP_SUCCESS, DISCOURAGE_UPGRADABLE_PUBKEYTYPE);
    private static final int BSV_BLOCKS = bits(P2SH, STRICTENC, DERSIG, LOW_S, NULLFAIL, SIGHASH_FORKID, SIGPUSHONLY,
            CHECKLOCKTIMEVERIFY, CHECKSEQUENCEVERIFY, GENESIS, CHRONICLE);
    private static final int BSV_RELAY = bits(NULLDUMMY, MINIMALDATA, CLEANSTACK, DISCOURAGE_UPGRADABLE_NOPS);
    /** The flags that Chronicle turns off for a transaction whose version is above 1. */
    private static final int MALLEABILITY = bits(LOW_S, NULLFAIL, NULLDUMMY, CLEANSTACK, MINIMALDATA, MINIMALIF,
            SIGPUSHONLY);

    public static final RuleSet BITCOIN_CONSENSUS = new RuleSet(false, BITCOIN_BLOCKS, ScriptLimits.BITCOIN);
    public static final RuleSet BITCOIN_MEMPOOL = new RuleSet(false, BITCOIN_BLOCKS | BITCOIN_RELAY,
            ScriptLimits.BITCOIN);

    private final boolean bsv;
    private final int flags;
    private final ScriptLimits limits;

    private RuleSet(boolean bsv, int flags, ScriptLimits limits) {
        this.bsv = bsv;
        this.flags = flags;
        this.limits = limits;
    }

    /** Today's rules for blocks, by the era of the spent output and the version of the spending transaction. */
    public static RuleSet bsvConsensus(Era spent, int version) {
        return bsvToday(BSV_BLOCKS, spent, version, ScriptLimits.bsvConsensus(spent));
    }

    /** Today's rules for relay, by the era of the spent output and the version of the spending transaction. */
    public static RuleSet bsvMempool(Era spent, int version) {
        return bsvToday(BSV_BLOCKS | BSV_RELAY, spent, version, ScriptLimits.bsvMempool(spent));
    }

    /** Bitcoin's limits with exactly these flags. */
    public static RuleSet bitcoin(Set<ScriptFlag> flags) {
        return new RuleSet(false, bits(flags.toArray(ScriptFlag[]::new)), ScriptLimits.BITCOIN);
    }

    /** BSV with exactly these flags, and the consensus limits of the era that they name. */
    public static RuleSet bsv(Set<ScriptFlag> flags) {
        Era era = Era.BEFORE_GENESIS;
        if (flags.contains(UTXO_AFTER_GENESIS)) {
            era = flags.contains(UTXO_AFTER_CHRONICLE) ? Era.CHRONICLE : Era.GENESIS;
        }
        return new RuleSet(true, bits(flags.toArray(ScriptFlag[]::new)), ScriptLimits.bsvConsensus(era));
    }

    public boolean has(ScriptFlag flag) {
        return (flags & bit(flag)) != 0;
    }

    public boolean isBsv() {
        return bsv;
    }

    /** Whether an output of P2SH shape has its redeem script run. */
    public boolean runsRedeemScripts() {
        return has(P2SH) && !has(UTXO_AFTER_GENESIS);
    }

    public ScriptLimits limits(SigVersion version) {
        return version == SigVersion.TAPSCRIPT ? ScriptLimits.TAPSCRIPT : limits;
    }

    private static RuleSet bsvToday(int common, Era spent, int version, ScriptLimits limits) {
        int flags = common | switch (spent) {
            case BEFORE_GENESIS -> 0;
            case GENESIS -> bit(UTXO_AFTER_GENESIS);
            case CHRONICLE -> bit(UTXO_AFTER_GENESIS) | bit(UTXO_AFTER_CHRONICLE);
        };
        return new RuleSet(true, version > 1 ? flags & ~MALLEABILITY : flags, limits);
    }

    private static int bits(ScriptFlag... flags) {
        int bits = 0;
        for (ScriptFlag flag : flags) {
            bits |= bit(flag);
        }
        return bits;
    }

    @SuppressWarnings("EnumOrdinal") // The bits are private to this class, so the order of the enum is free to change.
    private static int bit(ScriptFlag flag) {
        return 1 << flag.ordinal();
    }
}
