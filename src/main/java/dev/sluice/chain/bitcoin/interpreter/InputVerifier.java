package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.script.Stage;
import dev.sluice.chain.bitcoin.script.WitnessProgram;
import dev.sluice.core.Bytes;
import java.util.List;

/** Runs an input's unlocking, locking, redeem (BIP-16) and witness scripts, as {@code VerifyScript} does. */
final class InputVerifier {
    private final InputContext spend;
    private final SignatureChecker checker;
    private final ScriptPosition progress = new ScriptPosition();

    InputVerifier(InputContext spend) {
        this.spend = spend;
        this.checker = new SignatureChecker(spend);
    }

    InputResult verify() {
        try {
            runScripts();
            return new InputResult(null, checker.checks());
        } catch (ScriptException e) {
            return new InputResult(progress.failure(e), checker.checks());
        }
    }

    private void runScripts() {
        Bytes unlocking = spend.input().script();
        Bytes locking = spend.spent().script();
        if (spend.has(ScriptFlag.SIGPUSHONLY) && (!spend.rules().isBsv() || spend.has(ScriptFlag.GENESIS))) {
            requirePushOnly(unlocking);
        }
        ScriptStacks stack = new ScriptStacks(spend, SigVersion.BASE, List.of());
        run(Stage.UNLOCKING_SCRIPT, unlocking, spend.has(ScriptFlag.CHRONICLE) ? locking : Bytes.EMPTY, stack);
        boolean wrapped = spend.rules().runsRedeemScripts() && spend.spent().isPayToScriptHash();
        List<Bytes> pushed = wrapped ? stack.snapshot() : List.of();
        runToTrue(Stage.LOCKING_SCRIPT, locking, stack);

        Bytes innermost = locking;
        if (wrapped) {
            progress.enter(Stage.UNLOCKING_SCRIPT);
            requirePushOnly(unlocking);
            stack = new ScriptStacks(spend, SigVersion.BASE, pushed);
            innermost = stack.pop();
            runToTrue(Stage.REDEEM_SCRIPT, innermost, stack);
        }
        WitnessProgram program = spend.has(ScriptFlag.WITNESS) ? WitnessProgram.parse(innermost) : null;
        if (program == null) {
            checkNothingIsLeft(stack);
            return;
        }
        progress.enter(Stage.WITNESS_PROGRAM);
        if (!unlocking.equals(wrapped ? Op.push(innermost) : Bytes.EMPTY)) {
            throw new ScriptException(wrapped ? ScriptError.WITNESS_MALLEATED_P2SH : ScriptError.WITNESS_MALLEATED);
        }
        new WitnessVerifier(spend, checker, progress).verify(program, wrapped);
    }

    private void checkNothingIsLeft(ScriptStacks stack) {
        if (stack.size() != 1 && spend.has(ScriptFlag.CLEANSTACK)) {
            throw WitnessVerifier.unclean(stack);
        }
        if (!spend.input().witness().isEmpty()) {
            spend.refuseUnder(ScriptFlag.WITNESS, ScriptError.WITNESS_UNEXPECTED);
        }
    }

    private void runToTrue(Stage stage, Bytes script, ScriptStacks stack) {
        run(stage, script, Bytes.EMPTY, stack);
        if (stack.size() == 0 || !stack.isTopTrue()) {
            throw new ScriptException(ScriptError.EVAL_FALSE);
        }
    }

    private void run(Stage stage, Bytes script, Bytes signedSuffix, ScriptStacks stack) {
        progress.enter(stage);
        SignatureOps signatures = new EcdsaOps(spend, checker, SigVersion.BASE, script, signedSuffix);
        new Interpreter(spend, SigVersion.BASE, stack, signatures, progress).run(script);
    }

    private void requirePushOnly(Bytes script) {
        spend.budget().scan(script.length());
        if (!ScriptReader.isPushOnly(script)) {
            throw new ScriptException(ScriptError.SIG_PUSHONLY);
        }
    }
}
