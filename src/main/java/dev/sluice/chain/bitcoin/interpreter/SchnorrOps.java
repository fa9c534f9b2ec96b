package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Numbers;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.core.Bytes;
import java.util.function.IntConsumer;

/** The signature checks of tapscript (BIP-342). */
final class SchnorrOps implements SignatureOps {
    private static final int KEY_BYTES = 32;
    private static final int SIGNATURE_WEIGHT = 50;

    private final InputContext spend;
    private final SignatureChecker checker;
    private final byte[] leafHash;
    private long weightLeft;
    private int separator = Sighashes.NO_SEPARATOR;

    SchnorrOps(InputContext spend, SignatureChecker checker, byte[] leafHash) {
        this.spend = spend;
        this.checker = checker;
        this.leafHash = leafHash;
        this.weightLeft = SIGNATURE_WEIGHT + spend.input().witnessSize();
    }

    @Override
    public void separate(int end, int ordinal) {
        separator = ordinal;
    }

    @Override
    public Outcome checkSig(ScriptStacks stack) {
        stack.require(2);
        Bytes key = stack.pop();
        return isSigned(stack.pop(), key) ? Outcome.PASSED : Outcome.DECLINED;
    }

    @Override
    public Outcome checkMultisig(ScriptStacks stack, IntConsumer countKeys) {
        throw new ScriptException(ScriptError.TAPSCRIPT_CHECKMULTISIG);
    }

    void checkSigAdd(ScriptStacks stack) {
        Bytes signature = stack.peek(2);
        long count = stack.peekShortNumber(1, stack.limits().numberBytes());
        Bytes key = stack.peek(0);
        stack.drop(3);
        stack.push(Numbers.encode(isSigned(signature, key) ? count + 1 : count));
    }

    /** False for an empty signature. Any other invalid signature fails the script. */
    private boolean isSigned(Bytes signature, Bytes key) {
        boolean signed = !signature.isEmpty();
        if (signed) {
            weightLeft -= SIGNATURE_WEIGHT;
            if (weightLeft < 0) {
                throw new ScriptException(ScriptError.TAPSCRIPT_VALIDATION_WEIGHT);
            }
        }
        if (key.isEmpty()) {
            throw new ScriptException(ScriptError.TAPSCRIPT_EMPTY_PUBKEY);
        }
        if (key.length() != KEY_BYTES) {
            spend.refuseUnder(ScriptFlag.DISCOURAGE_UPGRADABLE_PUBKEYTYPE,
                    ScriptError.DISCOURAGE_UPGRADABLE_PUBKEYTYPE);
        } else if (signed && !checker.schnorr(signature, key, leafHash, separator)) {
            throw new ScriptException(ScriptError.SCHNORR_SIG);
        }
        return signed;
    }
}
