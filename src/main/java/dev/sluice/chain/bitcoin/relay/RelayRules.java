package dev.sluice.chain.bitcoin.relay;

import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.script.WitnessProgram;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.config.Setting;
import dev.sluice.config.ValueType;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.spi.Policy;
import dev.sluice.spi.RejectedException;
import java.util.List;

/**
 * Bitcoin Core's relay rules that need no chain state, in the order of its {@code MemPoolAccept::PreChecks}. Each check
 * throws {@link RejectedException}, whose native code is the node's reject reason.
 */
public final class RelayRules {
    private static final ValueType<Integer> RATE = ValueType.integer(0, 100_000_000);
    private static final Setting<Integer> DUST_RATE = new Setting<>("bitcoin.relay.dust-rate", RATE, "3000",
            "The fee rate that defines dust, in satoshis per 1,000 vbytes: the node's `-dustrelayfee`.").asAddition();
    private static final Setting<Integer> MIN_FEE_RATE = new Setting<>("bitcoin.relay.min-fee-rate", RATE, "100",
            "The lowest fee rate, in satoshis per 1,000 vbytes: the node's `-minrelaytxfee`. 0 allows for packages.")
            .asAddition();
    private static final Setting<Integer> DATA_BYTES = new Setting<>("bitcoin.relay.data-bytes",
            ValueType.size(0, 4_000_000), "100000",
            "The most bytes in all of a transaction's `OP_RETURN` scripts: the node's `-datacarriersize`.")
            .asAddition();
    private static final Setting<Boolean> BARE_MULTISIG = new Setting<>("bitcoin.relay.bare-multisig", ValueType.flag(),
            "true", "Whether an output may be a bare multisig: the node's `-permitbaremultisig`.").asAddition();
    public static final List<Setting<?>> SETTINGS = List.of(DUST_RATE, MIN_FEE_RATE, DATA_BYTES, BARE_MULTISIG);

    static final int WITNESS_SCALE = 4;
    private static final int TRUC_VERSION = 3;
    private static final int MAX_WEIGHT = 400_000;
    private static final int MIN_PLAIN_BYTES = 65;
    private static final int MAX_UNLOCKING_BYTES = 1_650;
    private static final int MAX_BARE_KEYS = 3;
    private static final int MAX_SIGOP_COST = 16_000;
    private static final int WEIGHT_PER_SIGOP = 20;
    private static final int MAX_TRUC_VBYTES = 10_000;
    /** What {@code GetDustThreshold} assumes that spending an output takes. */
    private static final int LEGACY_SPEND_VBYTES = 148;
    private static final int WITNESS_SPEND_VBYTES = 67;

    private final int dustRate;
    private final int minFeeRate;
    private final int dataBytes;
    private final boolean bareMultisig;

    public RelayRules(Policy policy) {
        this.dustRate = policy.get(DUST_RATE);
        this.minFeeRate = policy.get(MIN_FEE_RATE);
        this.dataBytes = policy.get(DATA_BYTES);
        this.bareMultisig = policy.get(BARE_MULTISIG);
    }

    /** The rules that need no spent outputs: {@code IsStandardTx}, and the least size. */
    public void check(Transaction tx) {
        if (tx.version() < 1 || tx.version() > TRUC_VERSION) {
            throw nonStandard("version", "the version is " + Integer.toUnsignedString(tx.version())
                    + "; a node relays versions 1 to " + TRUC_VERSION);
        }
        if (weight(tx) > MAX_WEIGHT) {
            throw nonStandard("tx-size", "the weight is " + weight(tx) + "; a node relays at most " + MAX_WEIGHT);
        }
        checkUnlockingScripts(tx.inputs());
        checkOutputScripts(tx.outputs());
        int firstDust = nextDust(tx, 0);
        int secondDust = firstDust < 0 ? -1 : nextDust(tx, firstDust + 1);
        if (secondDust >= 0) {
            throw dust(tx, secondDust, "output " + firstDust + " is dust too, and a node relays at most one");
        }
        if (tx.plainSize() < MIN_PLAIN_BYTES) {
            throw nonStandard("tx-size-small", "the transaction has " + tx.plainSize()
                    + " bytes without witnesses; a node relays none below " + MIN_PLAIN_BYTES);
        }
    }

    /** The other rules, for a transaction that has passed {@link #check(Transaction)} and whose amounts are in range. */
    public void check(Transaction tx, List<Output> spent) {
        StandardInputs.check(tx.inputs(), spent);
        long fee = total(spent) - total(tx.outputs());
        int dust = nextDust(tx, 0);
        if (dust >= 0 && fee != 0) {
            throw dust(tx, dust, "only a transaction that pays no fee may have dust");
        }
        long sigOpCost = SigOps.cost(tx, spent);
        if (sigOpCost > MAX_SIGOP_COST) {
            throw nonStandard("bad-txns-too-many-sigops",
                    "the signature operations cost " + sigOpCost + "; a node relays at most " + MAX_SIGOP_COST);
        }
        long vbytes = Math.ceilDiv(Math.max(weight(tx), WEIGHT_PER_SIGOP * sigOpCost), WITNESS_SCALE);
        long minFee = feeAt(minFeeRate, vbytes);
        if (fee < minFee) {
            throw new RejectedException(Rejection.of(Reason.FEE_TOO_LOW, "the fee is " + satoshis(fee) + "; "
                    + vbytes + " vbytes need at least " + minFee).withNativeCode("min relay fee not met"));
        }
        if (tx.version() == TRUC_VERSION && vbytes > MAX_TRUC_VBYTES) {
            throw nonStandard("TRUC-violation",
                    "the transaction has " + vbytes + " vbytes; version 3 (BIP-431) allows " + MAX_TRUC_VBYTES);
        }
    }

    private static void checkUnlockingScripts(List<Input> inputs) {
        for (int i = 0; i < inputs.size(); i++) {
            Bytes script = inputs.get(i).script();
            if (script.length() > MAX_UNLOCKING_BYTES) {
                throw nonStandard(i, "scriptsig-size", "its unlocking script has " + script.length()
                        + " bytes; a node relays at most " + MAX_UNLOCKING_BYTES);
            }
            if (!ScriptReader.isPushOnly(script)) {
                throw nonStandard(i, "scriptsig-not-pushonly", "its unlocking script does more than push data");
            }
        }
    }

    private void checkOutputScripts(List<Output> outputs) {
        long data = 0;
        for (int i = 0; i < outputs.size(); i++) {
            Bytes script = outputs.get(i).script();
            OutputType type = OutputType.of(outputs.get(i));
            if (type == OutputType.NON_STANDARD) {
                throw nonStandard("scriptpubkey", "output " + i + " has a script of no standard form");
            }
            if (type == OutputType.MULTISIG) {
                checkBareMultisig(i, OutputType.multisigKeys(script));
            }
            data += type == OutputType.DATA ? script.length() : 0;
            if (data > dataBytes) {
                throw nonStandard("datacarrier", "output " + i + " brings the OP_RETURN scripts to " + data + " bytes; "
                        + DATA_BYTES.key() + " allows " + dataBytes);
            }
        }
    }

    private void checkBareMultisig(int output, int keys) {
        if (keys > MAX_BARE_KEYS) {
            throw nonStandard("scriptpubkey", "output " + output + " is a bare multisig of " + keys
                    + " keys; a node relays at most " + MAX_BARE_KEYS);
        }
        if (!bareMultisig) {
            throw nonStandard("bare-multisig",
                    "output " + output + " is a bare multisig, which " + BARE_MULTISIG.key() + " forbids");
        }
    }

    /** The first dust output from this index on, or -1. */
    private int nextDust(Transaction tx, int from) {
        for (int i = from; i < tx.outputs().size(); i++) {
            if (tx.outputs().get(i).value() < dustThreshold(tx.outputs().get(i))) {
                return i;
            }
        }
        return -1;
    }

    /** For an output of a standard form. */
    private long dustThreshold(Output output) {
        if (output.script().at(0) == Op.RETURN) {
            return 0;
        }
        boolean witness = WitnessProgram.parse(output.script()) != null;
        return feeAt(dustRate, output.size() + (witness ? WITNESS_SPEND_VBYTES : LEGACY_SPEND_VBYTES));
    }

    private RejectedException dust(Transaction tx, int index, String rule) {
        Output output = tx.outputs().get(index);
        return nonStandard("dust", "output " + index + " pays " + satoshis(output.value()) + "; below "
                + dustThreshold(output) + " it is dust; " + rule);
    }

    private static long feeAt(int rate, long vbytes) {
        return Math.ceilDiv(rate * vbytes, 1_000);
    }

    private static long total(List<Output> outputs) {
        long total = 0;
        for (Output output : outputs) {
            total += output.value();
        }
        return total;
    }

    /** As BIP-141 defines it. */
    private static long weight(Transaction tx) {
        long weight = WITNESS_SCALE * tx.plainSize();
        if (tx.hasWitness()) {
            // The marker and the flag.
            weight += 2;
            for (Input input : tx.inputs()) {
                weight += input.witnessSize();
            }
        }
        return weight;
    }

    private static String satoshis(long amount) {
        return amount + (amount == 1 ? " satoshi" : " satoshis");
    }

    static RejectedException nonStandard(String code, String message) {
        return new RejectedException(Rejection.of(Reason.NON_STANDARD, message).withNativeCode(code));
    }

    static RejectedException nonStandard(int input, String code, String message) {
        return new RejectedException(nonStandard(code, message).rejection().atInput(input));
    }
}
