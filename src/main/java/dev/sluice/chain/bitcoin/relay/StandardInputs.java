package dev.sluice.chain.bitcoin.relay;

import dev.sluice.chain.bitcoin.interpreter.Taproot;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.script.WitnessProgram;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.core.Bytes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bitcoin Core's {@code ValidateInputsStandardness} and {@code IsWitnessStandard}. */
final class StandardInputs {
    private static final String BAD_INPUT = "bad-txns-nonstandard-inputs";
    private static final String BAD_WITNESS = "bad-witness-nonstandard";
    private static final int MAX_LEGACY_SIGOPS = 2_500;
    private static final int MAX_REDEEM_SIGOPS = 15;
    private static final int MAX_PUSH_BYTES = 520;
    private static final int MAX_STACK_ITEMS = 1_000;
    private static final int MAX_WITNESS_SCRIPT_BYTES = 3_600;
    private static final int MAX_WITNESS_ITEMS = 100;
    private static final int MAX_WITNESS_ITEM_BYTES = 80;

    private StandardInputs() {}

    /** Throws {@link RejectedException}. The unlocking scripts must hold only pushes. */
    static void check(List<Input> inputs, List<Output> spent) {
        long sigOps = 0;
        for (int i = 0; i < inputs.size(); i++) {
            sigOps += SigOps.legacy(inputs.get(i), spent.get(i));
        }
        if (sigOps > MAX_LEGACY_SIGOPS) {
            throw RelayRules.nonStandard(BAD_INPUT, "the spent and redeem scripts have " + sigOps
                    + " signature operations; a node relays at most " + MAX_LEGACY_SIGOPS);
        }
        for (int i = 0; i < inputs.size(); i++) {
            refuse(i, BAD_INPUT, spendFault(inputs.get(i), spent.get(i)));
        }
        for (int i = 0; i < inputs.size(); i++) {
            refuse(i, BAD_WITNESS,
                    inputs.get(i).witness().isEmpty() ? null : witnessFault(inputs.get(i), spent.get(i)));
        }
    }

    private static @Nullable String spendFault(Input input, Output spent) {
        return switch (OutputType.of(spent)) {
            case NON_STANDARD -> "the spent output's script has no standard form";
            case UNKNOWN_WITNESS -> "it spends a witness program for which no rules are defined";
            case SCRIPT_HASH -> redeemFault(input, spent);
            default -> null;
        };
    }

    /** A node runs the unlocking script to find the redeem script, and even pushes can fail. */
    private static @Nullable String redeemFault(Input input, Output spent) {
        int items = 0;
        for (ScriptReader reader = new ScriptReader(input.script()); reader.next(); items++) {
            if (reader.opcode() == Op.RESERVED) {
                return "its unlocking script holds OP_RESERVED";
            }
            if (reader.dataLength() > MAX_PUSH_BYTES) {
                return overLimit("its unlocking script pushes an item of", reader.dataLength(), "bytes",
                        MAX_PUSH_BYTES);
            }
        }
        if (items == 0) {
            return "it spends a P2SH output and shows no redeem script";
        }
        if (items > MAX_STACK_ITEMS) {
            return overLimit("its unlocking script pushes", items, "items", MAX_STACK_ITEMS);
        }
        int sigOps = SigOps.legacy(input, spent);
        return sigOps > MAX_REDEEM_SIGOPS
                ? overLimit("its redeem script has", sigOps, "signature operations", MAX_REDEEM_SIGOPS)
                : null;
    }

    private static @Nullable String witnessFault(Input input, Output spent) {
        WitnessProgram program = WitnessProgram.parse(SigOps.innerScript(input, spent));
        if (program == null) {
            return "it has a witness, and spends no witness program";
        }
        boolean nested = spent.isPayToScriptHash();
        return switch (OutputType.of(program)) {
            case WITNESS_SCRIPT_HASH -> scriptHashFault(input.witness());
            case TAPROOT -> nested ? null : taprootFault(input.witness());
            case ANCHOR -> nested ? null : "it has a witness, and spends an anchor";
            default -> null;
        };
    }

    private static @Nullable String scriptHashFault(List<Bytes> witness) {
        if (witness.getLast().length() > MAX_WITNESS_SCRIPT_BYTES) {
            return overLimit("its witness script has", witness.getLast().length(), "bytes", MAX_WITNESS_SCRIPT_BYTES);
        }
        List<Bytes> items = witness.subList(0, witness.size() - 1);
        return items.size() > MAX_WITNESS_ITEMS
                ? overLimit("its witness has", items.size(), "items before the script", MAX_WITNESS_ITEMS)
                : itemFault(items);
    }

    private static @Nullable String taprootFault(List<Bytes> witness) {
        if (Taproot.annex(witness) != null) {
            return "its witness has an annex";
        }
        if (witness.size() == 1) {
            return null;
        }
        if (witness.getLast().isEmpty()) {
            return "its control block is empty";
        }
        return Taproot.leafVersion(witness.getLast()) == Taproot.TAPSCRIPT_LEAF
                ? itemFault(witness.subList(0, witness.size() - 2))
                : null;
    }

    private static @Nullable String itemFault(List<Bytes> items) {
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i).length() > MAX_WITNESS_ITEM_BYTES) {
                return overLimit("witness item " + i + " has", items.get(i).length(), "bytes", MAX_WITNESS_ITEM_BYTES);
            }
        }
        return null;
    }

    private static String overLimit(String subject, int amount, String unit, int limit) {
        return subject + " " + amount + " " + unit + "; a node relays at most " + limit;
    }

    private static void refuse(int input, String code, @Nullable String fault) {
        if (fault != null) {
            throw RelayRules.nonStandard(input, code, fault);
        }
    }
}
