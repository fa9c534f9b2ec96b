package dev.sluice.chain.bitcoin.relay;

import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.script.WitnessProgram;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import java.util.List;

/** Counts signature operations without running any script. Unlocking scripts must hold only pushes. */
final class SigOps {
    /** What CHECKMULTISIG counts for where its number of keys is not looked at. */
    private static final int MULTISIG_AT_MOST = 20;

    private SigOps() {}

    /** The count of BIP-54: in the spent script or, for P2SH, in the redeem script. */
    static int legacy(Input input, Output spent) {
        return count(innerScript(input, spent), true);
    }

    /** The cost of BIP-141, as in Bitcoin Core's {@code GetTransactionSigOpCost}. */
    static long cost(Transaction tx, List<Output> spent) {
        long cost = 0;
        for (Output output : tx.outputs()) {
            cost += (long) RelayRules.WITNESS_SCALE * count(output.script(), false);
        }
        for (int i = 0; i < spent.size(); i++) {
            Input input = tx.inputs().get(i);
            Bytes script = innerScript(input, spent.get(i));
            if (spent.get(i).isPayToScriptHash()) {
                cost += (long) RelayRules.WITNESS_SCALE * count(script, true);
            }
            WitnessProgram program = WitnessProgram.parse(script);
            OutputType type = program == null ? OutputType.NON_STANDARD : OutputType.of(program);
            if (type == OutputType.WITNESS_KEY_HASH) {
                cost++;
            } else if (type == OutputType.WITNESS_SCRIPT_HASH && !input.witness().isEmpty()) {
                cost += count(input.witness().getLast(), true);
            }
        }
        return cost;
    }

    /** The redeem script of a P2SH spend, and otherwise the spent script. */
    static Bytes innerScript(Input input, Output spent) {
        if (!spent.isPayToScriptHash()) {
            return spent.script();
        }
        Bytes last = Bytes.EMPTY;
        for (ScriptReader reader = new ScriptReader(input.script()); reader.next();) {
            last = reader.data();
        }
        return last;
    }

    private static int count(Bytes script, boolean accurate) {
        int count = 0;
        int previous = Op.OP_0;
        for (ScriptReader reader = new ScriptReader(script); reader.next(); previous = reader.opcode()) {
            count += switch (reader.opcode()) {
                case Op.CHECKSIG, Op.CHECKSIGVERIFY -> 1;
                case Op.CHECKMULTISIG, Op.CHECKMULTISIGVERIFY ->
                    accurate && previous >= Op.OP_1 && previous <= Op.OP_16 ? previous - Op.OP_1 + 1 : MULTISIG_AT_MOST;
                default -> 0;
            };
        }
        return count;
    }
}
