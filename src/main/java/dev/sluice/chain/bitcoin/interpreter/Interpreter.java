package dev.sluice.chain.bitcoin.interpreter;

import dev.sluice.chain.bitcoin.script.Budget;
import dev.sluice.chain.bitcoin.script.Numbers;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptError;
import dev.sluice.chain.bitcoin.script.ScriptException;
import dev.sluice.chain.bitcoin.script.ScriptFlag;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.script.SigVersion;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import java.util.stream.LongStream;

/** Runs one script, as {@code EvalScript} does. Opcodes other than control flow go to the {@code *Ops} classes. */
final class Interpreter {
    private static final Bytes[] SMALL_NUMBERS = LongStream.rangeClosed(-1, 16)
            .mapToObj(Numbers::encode)
            .toArray(Bytes[]::new);

    private final InputContext spend;
    private final Budget budget;
    private final SigVersion version;
    private final ScriptStacks stack;
    private final SignatureOps signatures;
    private final ScriptPosition progress;
    private final Branches branches;
    private final boolean afterGenesis;
    private final boolean afterChronicle;
    private long operations;
    /** Since Genesis, OP_RETURN in a branch stops execution, but the IFs must still balance. */
    private boolean returned;

    Interpreter(InputContext spend, SigVersion version, ScriptStacks stack, SignatureOps signatures,
            ScriptPosition progress) {
        this.spend = spend;
        this.budget = spend.budget();
        this.version = version;
        this.stack = stack;
        this.signatures = signatures;
        this.progress = progress;
        this.afterGenesis = spend.has(ScriptFlag.UTXO_AFTER_GENESIS);
        this.afterChronicle = spend.has(ScriptFlag.UTXO_AFTER_CHRONICLE);
        this.branches = new Branches(afterGenesis);
    }

    void run(Bytes script) {
        if (script.length() > stack.limits().scriptBytes()) {
            throw ScriptException.overLimit(ScriptError.SCRIPT_SIZE, script.length(), stack.limits().scriptBytes());
        }
        ScriptReader reader = new ScriptReader(script);
        progress.follow(reader);
        for (int ordinal = 0; reader.next(); ordinal++) {
            checkEvenIfSkipped(reader);
            if (afterGenesis && reader.opcode() == Op.RETURN && branches.isTopLevel()) {
                break;
            }
            step(reader, ordinal);
            stack.endOpcode();
        }
        if (reader.isTruncated()) {
            throw new ScriptException(ScriptError.BAD_OPCODE, "a push runs past the end of the script");
        }
        progress.follow(null);
        if (!branches.isTopLevel()) {
            throw new ScriptException(ScriptError.UNBALANCED_CONDITIONAL, "an IF has no ENDIF");
        }
        stack.clearAlternate();
    }

    private void checkEvenIfSkipped(ScriptReader reader) {
        budget.step(1);
        if (reader.dataLength() > stack.limits().pushBytes()) {
            throw ScriptException.overLimit(ScriptError.PUSH_SIZE, reader.dataLength(), stack.limits().pushBytes());
        }
        int opcode = reader.opcode();
        if (opcode > Op.OP_16) {
            countOperations(1);
        }
        if (Op.isDisabled(opcode, spend.rules())) {
            throw new ScriptException(ScriptError.DISABLED_OPCODE);
        }
        if (opcode == Op.CODESEPARATOR && version == SigVersion.BASE) {
            spend.refuseUnder(ScriptFlag.CONST_SCRIPTCODE, ScriptError.OP_CODESEPARATOR);
        }
    }

    private void countOperations(int count) {
        operations += count;
        if (operations > stack.limits().operations()) {
            throw ScriptException.overLimit(ScriptError.OP_COUNT, operations, stack.limits().operations());
        }
    }

    private void step(ScriptReader reader, int ordinal) {
        int opcode = reader.opcode();
        boolean running = branches.isTaken() && !returned;
        if (opcode >= Op.IF && opcode <= Op.ENDIF) {
            branch(opcode, running);
        } else if (running) {
            progress.setAfterFailedSignature(false);
            if (reader.isDataPush()) {
                pushData(reader);
            } else if (opcode == Op.OP_1NEGATE || (opcode >= Op.OP_1 && opcode <= Op.OP_16)) {
                stack.push(SMALL_NUMBERS[opcode - Op.OP_1NEGATE]);
            } else if (opcode == Op.CODESEPARATOR) {
                signatures.separate(reader.end(), ordinal);
            } else {
                execute(opcode);
            }
        }
    }

    private void pushData(ScriptReader reader) {
        if (!reader.isMinimalPush()) {
            spend.refuseUnder(ScriptFlag.MINIMALDATA, ScriptError.MINIMALDATA);
        }
        stack.push(reader.data());
    }

    private void branch(int opcode, boolean running) {
        switch (opcode) {
            case Op.IF, Op.NOTIF -> branches.open(running && popCondition() == (opcode == Op.IF));
            case Op.ELSE -> branches.flip();
            case Op.ENDIF -> branches.close();
            default -> {
                if (afterChronicle) {
                    branches.open(running && popBranchOperand().equals(versionBytes()) == (opcode == Op.VERIF));
                } else if (running || !afterGenesis) {
                    throw new ScriptException(ScriptError.BAD_OPCODE);
                }
            }
        }
    }

    private boolean popCondition() {
        Bytes condition = popBranchOperand();
        if (condition.length() > 1 || (condition.length() == 1 && condition.at(0) != 1)) {
            if (version == SigVersion.TAPSCRIPT) {
                throw new ScriptException(ScriptError.TAPSCRIPT_MINIMALIF);
            }
            if (version == SigVersion.WITNESS_V0 || spend.rules().isBsv()) {
                spend.refuseUnder(ScriptFlag.MINIMALIF, ScriptError.MINIMALIF);
            }
            budget.scan(condition.length());
        }
        return Numbers.isTrue(condition);
    }

    private Bytes popBranchOperand() {
        if (stack.size() == 0 && spend.rules().isBsv()) {
            throw new ScriptException(ScriptError.UNBALANCED_CONDITIONAL, "the stack holds no condition");
        }
        return stack.pop();
    }

    private void execute(int opcode) {
        switch (opcode) {
            case Op.NOP -> {
            }
            case Op.NOP1, Op.NOP9, Op.NOP10 -> reservedNop();
            case Op.VERIFY -> verify(ScriptError.VERIFY);
            case Op.RETURN -> {
                require(afterGenesis, ScriptError.OP_RETURN);
                returned = true;
            }
            case Op.VER -> {
                require(afterChronicle, ScriptError.BAD_OPCODE);
                stack.push(versionBytes());
            }
            case Op.CHECKLOCKTIMEVERIFY, Op.CHECKSEQUENCEVERIFY -> timeLock(opcode);
            case Op.SUBSTR, Op.LEFT, Op.RIGHT, Op.LSHIFTNUM, Op.RSHIFTNUM -> formerNop(opcode);

            case Op.TOALTSTACK, Op.FROMALTSTACK, Op.OP_2DROP, Op.OP_2DUP, Op.OP_3DUP, Op.OP_2OVER, Op.OP_2ROT,
                    Op.OP_2SWAP, Op.IFDUP, Op.DEPTH, Op.DROP, Op.DUP, Op.NIP, Op.OVER, Op.PICK, Op.ROLL, Op.ROT,
                    Op.SWAP, Op.TUCK, Op.SIZE ->
                StackOps.run(opcode, stack);

            case Op.CAT -> ByteOps.concatenate(stack, budget);
            case Op.SPLIT -> ByteOps.split(stack, budget);
            case Op.NUM2BIN -> ByteOps.numberToBytes(stack, budget);
            case Op.BIN2NUM -> ByteOps.bytesToNumber(stack, budget);
            case Op.INVERT -> ByteOps.invert(stack, budget);
            case Op.AND, Op.OR, Op.XOR -> ByteOps.mask(opcode, stack, budget);
            case Op.LSHIFT, Op.RSHIFT -> ByteOps.shift(opcode, stack, budget);
            case Op.RIPEMD160, Op.SHA1, Op.SHA256, Op.HASH160, Op.HASH256 -> ByteOps.hash(opcode, stack, budget);
            case Op.EQUAL -> ByteOps.equal(stack, budget);
            case Op.EQUALVERIFY -> {
                ByteOps.equal(stack, budget);
                verify(ScriptError.EQUALVERIFY);
            }

            case Op.OP_1ADD, Op.OP_1SUB, Op.NEGATE, Op.ABS, Op.NOT, Op.OP_0NOTEQUAL -> NumberOps.unary(opcode, stack);
            case Op.OP_2MUL, Op.OP_2DIV -> {
                require(afterChronicle, ScriptError.DISABLED_OPCODE);
                NumberOps.unary(opcode, stack);
            }
            case Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.MOD, Op.BOOLAND, Op.BOOLOR, Op.NUMEQUAL, Op.NUMNOTEQUAL,
                    Op.LESSTHAN, Op.GREATERTHAN, Op.LESSTHANOREQUAL, Op.GREATERTHANOREQUAL, Op.MIN,
                    Op.MAX ->
                NumberOps.binary(opcode, stack, budget);
            case Op.NUMEQUALVERIFY -> {
                NumberOps.binary(opcode, stack, budget);
                verify(ScriptError.NUMEQUALVERIFY);
            }
            case Op.WITHIN -> NumberOps.within(stack);

            case Op.CHECKSIG -> pushOutcome(signatures.checkSig(stack));
            case Op.CHECKSIGVERIFY -> {
                pushOutcome(signatures.checkSig(stack));
                verify(ScriptError.CHECKSIGVERIFY);
            }
            case Op.CHECKMULTISIG -> pushOutcome(signatures.checkMultisig(stack, this::countOperations));
            case Op.CHECKMULTISIGVERIFY -> {
                pushOutcome(signatures.checkMultisig(stack, this::countOperations));
                verify(ScriptError.CHECKMULTISIGVERIFY);
            }
            case Op.CHECKSIGADD -> {
                if (!(signatures instanceof SchnorrOps tapscript)) {
                    throw new ScriptException(ScriptError.BAD_OPCODE);
                }
                tapscript.checkSigAdd(stack);
            }
            default -> throw new ScriptException(ScriptError.BAD_OPCODE);
        }
    }

    private void timeLock(int opcode) {
        boolean absolute = opcode == Op.CHECKLOCKTIMEVERIFY;
        if (afterGenesis || !spend.has(absolute ? ScriptFlag.CHECKLOCKTIMEVERIFY : ScriptFlag.CHECKSEQUENCEVERIFY)) {
            // Only BSV discourages these two where they do nothing.
            if (spend.rules().isBsv()) {
                reservedNop();
            }
        } else if (absolute) {
            TimeLocks.checkLockTime(stack, spend);
        } else {
            TimeLocks.checkSequence(stack, spend);
        }
    }

    /** NOP4 to NOP8, to which Chronicle gave meanings. */
    private void formerNop(int opcode) {
        if (!afterChronicle) {
            reservedNop();
            return;
        }
        switch (opcode) {
            case Op.SUBSTR -> ByteOps.substring(stack, budget);
            case Op.LEFT, Op.RIGHT -> ByteOps.end(opcode, stack, budget);
            default -> NumberOps.shift(opcode, stack, budget);
        }
    }

    private void reservedNop() {
        spend.refuseUnder(ScriptFlag.DISCOURAGE_UPGRADABLE_NOPS, ScriptError.DISCOURAGE_UPGRADABLE_NOPS);
    }

    private void pushOutcome(SignatureOps.Outcome outcome) {
        progress.setAfterFailedSignature(outcome == SignatureOps.Outcome.FAILED);
        stack.push(outcome == SignatureOps.Outcome.PASSED);
    }

    private void verify(ScriptError error) {
        require(stack.popBoolean(), error);
    }

    private Bytes versionBytes() {
        return new WireWriter(Integer.BYTES).int32(spend.tx().version()).toBytes();
    }

    private static void require(boolean condition, ScriptError error) {
        if (!condition) {
            throw new ScriptException(error);
        }
    }
}
