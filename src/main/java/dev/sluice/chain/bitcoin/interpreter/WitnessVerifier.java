package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.script.ScriptLimits;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.script.Stage;
import dev.sluice.chain.bitcoin.script.WitnessProgram;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import java.util.List;

/** Follows {@code VerifyWitnessProgram}, for version 0 (BIP-141) and taproot (BIP-341 and BIP-342). */
final class WitnessVerifier {
    private static final int KEY_HASH_BYTES = 20;
    private static final int SCRIPT_HASH_BYTES = 32;

    private final InputContext spend;
    private final SignatureChecker checker;
    private final ScriptPosition progress;
    private final List<Bytes> witness;

    WitnessVerifier(InputContext spend, SignatureChecker checker, ScriptPosition progress) {
        this.spend = spend;
        this.checker = checker;
        this.progress = progress;
        this.witness = spend.input().witness();
    }

    static ScriptException unclean(ScriptStacks stack) {
        return new ScriptException(ScriptError.CLEANSTACK,
                "the script leaves " + stack.size() + " items on the stack, not 1");
    }

    void verify(WitnessProgram lock, boolean wrapped) {
        Bytes program = lock.program();
        if (lock.version() == 0) {
            switch (program.length()) {
                case KEY_HASH_BYTES -> verifyKeyHash(program);
                case SCRIPT_HASH_BYTES -> verifyScriptHash(program);
                default -> throw new ScriptException(ScriptError.WITNESS_PROGRAM_WRONG_LENGTH,
                        "a version 0 witness program has " + program.length() + " bytes, not 20 or 32");
            }
        } else if (lock.isTaproot() && !wrapped) {
            if (spend.has(ScriptFlag.TAPROOT)) {
                verifyTaproot(program);
            }
        } else if (!lock.isAnchor() || wrapped) {
            spend.refuseUnder(ScriptFlag.DISCOURAGE_UPGRADABLE_WITNESS_PROGRAM,
                    ScriptError.DISCOURAGE_UPGRADABLE_WITNESS_PROGRAM);
        }
    }

    private void verifyKeyHash(Bytes keyHash) {
        if (witness.size() != 2) {
            throw new ScriptException(ScriptError.WITNESS_PROGRAM_MISMATCH,
                    "a P2WPKH witness takes 2 items, not " + witness.size());
        }
        WireWriter script = new WireWriter(25).uint8(Op.DUP).uint8(Op.HASH160).sizedBytes(keyHash);
        runVersion0(script.uint8(Op.EQUALVERIFY).uint8(Op.CHECKSIG).toBytes(), witness);
    }

    private void verifyScriptHash(Bytes scriptHash) {
        requireWitness();
        Bytes script = witness.getLast();
        if (!ByteOps.sha256(script, spend.budget()).equals(scriptHash)) {
            throw new ScriptException(ScriptError.WITNESS_PROGRAM_MISMATCH,
                    "the witness script does not have the hash that the output names");
        }
        runVersion0(script, witness.subList(0, witness.size() - 1));
    }

    private void runVersion0(Bytes script, List<Bytes> items) {
        progress.enter(Stage.WITNESS_SCRIPT);
        run(script, items, SigVersion.WITNESS_V0,
                new EcdsaOps(spend, checker, SigVersion.WITNESS_V0, script, Bytes.EMPTY));
    }

    private void verifyTaproot(Bytes outputKey) {
        requireWitness();
        int count = witness.size() - (Taproot.annex(witness) == null ? 0 : 1);
        if (count > 1) {
            verifyScriptPath(outputKey, witness.get(count - 1), witness.get(count - 2), witness.subList(0, count - 2));
        } else if (!checker.schnorr(witness.getFirst(), outputKey, null, Sighashes.NO_SEPARATOR)) {
            throw new ScriptException(ScriptError.SCHNORR_SIG);
        }
    }

    private void verifyScriptPath(Bytes outputKey, Bytes control, Bytes leaf, List<Bytes> items) {
        if (!Taproot.hasControlSize(control)) {
            throw new ScriptException(ScriptError.TAPROOT_WRONG_CONTROL_SIZE, "the control block has "
                    + control.length() + " bytes, not 33 and then 32 for each of up to 128 levels");
        }
        spend.budget().hash(leaf.length());
        byte[] leafHash = Taproot.leafHash(Taproot.leafVersion(control), leaf);
        if (!Taproot.commits(outputKey, control, leafHash, spend)) {
            throw new ScriptException(ScriptError.WITNESS_PROGRAM_MISMATCH,
                    "the leaf and its control block do not lead to the output key");
        }
        if (Taproot.leafVersion(control) != Taproot.TAPSCRIPT_LEAF) {
            spend.refuseUnder(ScriptFlag.DISCOURAGE_UPGRADABLE_TAPROOT_VERSION,
                    ScriptError.DISCOURAGE_UPGRADABLE_TAPROOT_VERSION);
            return;
        }
        progress.enter(Stage.TAPSCRIPT);
        if (hasSuccessOpcode(leaf)) {
            spend.refuseUnder(ScriptFlag.DISCOURAGE_OP_SUCCESS, ScriptError.DISCOURAGE_OP_SUCCESS);
            return;
        }
        if (items.size() > ScriptLimits.TAPSCRIPT.stackItems()) {
            throw ScriptException.overLimit(ScriptError.STACK_SIZE, items.size(), ScriptLimits.TAPSCRIPT.stackItems());
        }
        run(leaf, items, SigVersion.TAPSCRIPT, new SchnorrOps(spend, checker, leafHash));
    }

    private boolean hasSuccessOpcode(Bytes leaf) {
        ScriptReader reader = new ScriptReader(leaf);
        while (reader.next()) {
            spend.budget().step(1);
            if (Op.isSuccess(reader.opcode())) {
                return true;
            }
        }
        if (reader.isTruncated()) {
            throw new ScriptException(ScriptError.BAD_OPCODE, "a push runs past the end of the script");
        }
        return false;
    }

    private void run(Bytes script, List<Bytes> items, SigVersion version, SignatureOps signatures) {
        int maxItemBytes = spend.rules().limits(version).pushBytes();
        for (Bytes item : items) {
            if (item.length() > maxItemBytes) {
                throw ScriptException.overLimit(ScriptError.PUSH_SIZE, item.length(), maxItemBytes);
            }
        }
        ScriptStacks stack = new ScriptStacks(spend, version, items);
        new Interpreter(spend, version, stack, signatures, progress).run(script);
        if (stack.size() != 1) {
            throw unclean(stack);
        }
        if (!stack.isTopTrue()) {
            throw new ScriptException(ScriptError.EVAL_FALSE);
        }
    }

    private void requireWitness() {
        if (witness.isEmpty()) {
            throw new ScriptException(ScriptError.WITNESS_PROGRAM_WITNESS_EMPTY);
        }
    }
}
