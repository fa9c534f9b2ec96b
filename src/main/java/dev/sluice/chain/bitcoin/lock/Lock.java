package dev.sluice.chain.bitcoin.lock;

import dev.sluice.chain.bitcoin.interpreter.Taproot;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.script.WitnessProgram;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.core.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A spent output's lock with its wrapping taken off, and what the input offers to it.
 *
 * @param script the innermost script; empty where there is none
 * @param items the stack that it starts with, bottom first; null if the unlocking script does more than push
 */
public record Lock(Wrapping wrapping, Bytes script, Template template, @Nullable List<Bytes> items,
        @Nullable String address) {
    private static final int SHA256_BYTES = 32;

    public static Lock of(Input input, Output spent, RuleSet rules, Addresses addresses) {
        Bytes locking = spent.script();
        WitnessProgram program = programIn(locking, rules);
        if (program != null) {
            return ofProgram(program, input.witness(), false,
                    addresses.ofProgram(program.version(), program.program()));
        }
        List<Bytes> items = Pushes.of(input.script());
        if (spent.isPayToScriptHash() && rules.runsRedeemScripts()) {
            String address = addresses.ofScriptHash(scriptHash(spent));
            WitnessProgram nested = items == null || items.isEmpty() ? null : programIn(items.getLast(), rules);
            return nested == null
                    ? revealed(Wrapping.P2SH, items, address)
                    : ofProgram(nested, input.witness(), true, address);
        }
        Template template = Templates.ofScript(locking);
        return new Lock(Wrapping.BARE, locking, template, items,
                template instanceof Template.KeyHash(Bytes hash) ? addresses.ofKeyHash(hash) : null);
    }

    static Bytes scriptHash(Output payToScriptHash) {
        return payToScriptHash.script().slice(2, 2 + Templates.HASH160_BYTES);
    }

    private static @Nullable WitnessProgram programIn(Bytes script, RuleSet rules) {
        return rules.has(ScriptFlag.WITNESS) ? WitnessProgram.parse(script) : null;
    }

    private static Lock ofProgram(WitnessProgram program, List<Bytes> witness, boolean nested, String address) {
        Bytes commitment = program.program();
        if (program.version() == 0 && commitment.length() == Templates.HASH160_BYTES) {
            return new Lock(nested ? Wrapping.P2SH_P2WPKH : Wrapping.P2WPKH, Bytes.EMPTY,
                    new Template.KeyHash(commitment), witness, address);
        }
        if (program.version() == 0 && commitment.length() == SHA256_BYTES) {
            return revealed(nested ? Wrapping.P2SH_P2WSH : Wrapping.P2WSH, witness, address);
        }
        if (program.isTaproot() && !nested) {
            return ofTaproot(commitment, withoutAnnex(witness), address);
        }
        // Version 0 has no address for a program of another length.
        return new Lock(program.isAnchor() && !nested ? Wrapping.ANCHOR : Wrapping.UNKNOWN_PROGRAM, Bytes.EMPTY,
                Template.OTHER, witness, program.version() == 0 && !nested ? null : address);
    }

    private static Lock ofTaproot(Bytes outputKey, List<Bytes> witness, String address) {
        if (witness.size() < 2) {
            return new Lock(Wrapping.TAPROOT_KEY, Bytes.EMPTY, new Template.Key(outputKey), witness, address);
        }
        Bytes control = witness.getLast();
        Bytes leaf = witness.get(witness.size() - 2);
        boolean isTapscript = !control.isEmpty() && Taproot.leafVersion(control) == Taproot.TAPSCRIPT_LEAF;
        return new Lock(Wrapping.TAPSCRIPT, leaf, isTapscript ? Templates.ofTapscript(leaf) : Template.OTHER,
                witness.subList(0, witness.size() - 2), address);
    }

    private static List<Bytes> withoutAnnex(List<Bytes> witness) {
        return Taproot.annex(witness) == null ? witness : witness.subList(0, witness.size() - 1);
    }

    private static Lock revealed(Wrapping wrapping, @Nullable List<Bytes> items, String address) {
        return items == null || items.isEmpty()
                ? new Lock(wrapping, Bytes.EMPTY, Template.OTHER, items, address)
                : new Lock(wrapping, items.getLast(), Templates.ofScript(items.getLast()),
                        items.subList(0, items.size() - 1), address);
    }

    /** Whether the input plainly brings no signature for a lock of one key. */
    boolean isUnsigned() {
        int signature = items == null ? 0 : items.size() - (template instanceof Template.KeyHash ? 2 : 1);
        return items != null && (signature < 0 || items.get(signature).isEmpty());
    }
}
