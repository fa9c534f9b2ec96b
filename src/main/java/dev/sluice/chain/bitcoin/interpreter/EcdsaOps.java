package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.EncodingRules;
import dev.sluice.chain.bitcoin.script.HashType;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import java.util.function.IntConsumer;

/**
 * CHECKSIG and CHECKMULTISIG outside taproot. Follows Bitcoin Core's {@code EvalChecksigPreTapscript} and the
 * CHECKMULTISIG case of {@code EvalScript}, with BIP-146 (NULLFAIL) and BIP-147 (NULLDUMMY).
 */
final class EcdsaOps implements SignatureOps {
    private static final int COUNT_BYTES = 4;

    private final InputContext spend;
    private final SignatureChecker checker;
    private final SigVersion version;
    private final Bytes script;
    private final Bytes suffix;
    private Bytes sinceSeparator;

    /** Signatures cover the script from the last CODESEPARATOR that ran, followed by the suffix. */
    EcdsaOps(InputContext spend, SignatureChecker checker, SigVersion version, Bytes script, Bytes suffix) {
        this.spend = spend;
        this.checker = checker;
        this.version = version;
        this.script = script;
        this.suffix = suffix;
        this.sinceSeparator = script;
    }

    @Override
    public void separate(int end, int ordinal) {
        sinceSeparator = script.slice(end);
    }

    @Override
    public Outcome checkSig(ScriptStacks stack) {
        stack.require(2);
        Bytes key = stack.pop();
        Bytes signature = stack.pop();
        return matches(signature, key, without(signature, scriptCode()), true)
                ? Outcome.PASSED
                : failed(signature.isEmpty());
    }

    /** From the top, the stack holds N, the keys, M, the signatures and a dummy. */
    @Override
    public Outcome checkMultisig(ScriptStacks stack, IntConsumer countKeys) {
        int keys = count(stack, 0, stack.limits().keys(), ScriptError.PUBKEY_COUNT);
        countKeys.accept(keys);
        stack.require(keys + 2L);
        int signatures = count(stack, keys + 1, keys, ScriptError.SIG_COUNT);
        int firstSignature = keys + 2;
        stack.require(firstSignature + signatures + 1L);
        spend.budget().step((long) keys + signatures);

        Bytes code = scriptCode();
        boolean allEmpty = true;
        for (int i = 0; i < signatures; i++) {
            Bytes signature = stack.peek(firstSignature + i);
            code = without(signature, code);
            allEmpty &= signature.isEmpty();
        }
        // Try each key once, from the last, until too few are left. Later items are never checked.
        int matched = 0;
        for (int key = 0; matched < signatures && signatures - matched <= keys - key; key++) {
            boolean noKeyToSpare = signatures - matched == keys - key;
            if (matches(stack.peek(firstSignature + matched), stack.peek(1 + key), code, noKeyToSpare)) {
                matched++;
            }
        }
        Outcome outcome = matched == signatures ? Outcome.PASSED : failed(allEmpty);
        stack.drop(firstSignature + signatures);
        if (!stack.pop().isEmpty()) {
            spend.refuseUnder(ScriptFlag.NULLDUMMY, ScriptError.SIG_NULLDUMMY);
        }
        return outcome;
    }

    private boolean matches(Bytes signature, Bytes key, Bytes code, boolean expected) {
        EncodingRules.checkSignature(signature, spend.rules());
        EncodingRules.checkKey(key, spend.rules(), version);
        return checker.ecdsa(signature, key, code, version, expected);
    }

    private Outcome failed(boolean allEmpty) {
        if (allEmpty) {
            return Outcome.DECLINED;
        }
        spend.refuseUnder(ScriptFlag.NULLFAIL, ScriptError.SIG_NULLFAIL);
        return Outcome.FAILED;
    }

    private Bytes scriptCode() {
        if (suffix.isEmpty()) {
            return sinceSeparator;
        }
        int length = sinceSeparator.length() + suffix.length();
        spend.budget().copy(length);
        return new WireWriter(length).bytes(sinceSeparator).bytes(suffix).toBytes();
    }

    /** A signature can't sign itself, so the original rules cut each push of it out of the code (FindAndDelete). */
    private Bytes without(Bytes signature, Bytes code) {
        boolean forkId = spend.has(ScriptFlag.SIGHASH_FORKID) && HashType.has(HashType.of(signature), HashType.FORKID);
        if (version != SigVersion.BASE || forkId || signature.length() >= code.length()) {
            return code;
        }
        spend.budget().copy(code.length());
        int pushOpcode = Op.pushOpcode(signature.length());
        WireWriter kept = null;
        int from = 0;
        for (ScriptReader reader = new ScriptReader(code); reader.next();) {
            spend.budget().step(1);
            if (reader.opcode() == pushOpcode && reader.data().equals(signature)) {
                spend.refuseUnder(ScriptFlag.CONST_SCRIPTCODE, ScriptError.SIG_FINDANDDELETE);
                kept = (kept == null ? new WireWriter(code.length()) : kept).bytes(code.slice(from, reader.start()));
                from = reader.end();
            }
        }
        return kept == null ? code : kept.bytes(code.slice(from)).toBytes();
    }

    private static int count(ScriptStacks stack, int depth, int most, ScriptError error) {
        long count = stack.peekShortNumber(depth, COUNT_BYTES);
        if (count < 0 || count > most) {
            throw new ScriptException(error, "the " + (error == ScriptError.SIG_COUNT ? "signature" : "key")
                    + " count is " + count + ", not from 0 to " + most);
        }
        return (int) count;
    }
}
