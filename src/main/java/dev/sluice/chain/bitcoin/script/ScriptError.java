package dev.sluice.chain.bitcoin.script;

/** Why a script fails. The names are the nodes', without {@code SCRIPT_ERR_}, except the {@code BUDGET_} ones. */
public enum ScriptError {
    EVAL_FALSE("the script ends with a false or empty stack"),
    OP_RETURN("the script ran OP_RETURN"),
    VERIFY("the top of the stack is false"),
    EQUALVERIFY("the two items differ"),
    NUMEQUALVERIFY("the two numbers differ"),
    CHECKSIGVERIFY("the signature check gave false"),
    CHECKMULTISIGVERIFY("the multisig check gave false"),

    SCRIPT_SIZE("the script is too long"),
    PUSH_SIZE("an item is too long"),
    OP_COUNT("the script has too many operations"),
    STACK_SIZE("the stacks hold too much"),
    SIG_COUNT("the signature count is negative or above the key count"),
    PUBKEY_COUNT("the key count is negative or too high"),
    /** Bitcoin Core calls this and the next one {@code SCRIPTNUM}. */
    SCRIPTNUM_OVERFLOW("a number is too long"),
    SCRIPTNUM_MINENCODE("a number is not in its shortest form"),

    BAD_OPCODE("the opcode is not valid here"),
    DISABLED_OPCODE("the opcode is disabled"),
    INVALID_STACK_OPERATION("the stack has too few items"),
    INVALID_ALTSTACK_OPERATION("the alternate stack is empty"),
    UNBALANCED_CONDITIONAL("IF, ELSE and ENDIF do not pair up"),
    NEGATIVE_LOCKTIME("the time lock is negative"),
    UNSATISFIED_LOCKTIME("the time lock is not met"),

    SIG_HASHTYPE("the signature's hash type is not defined"),
    SIG_DER("the signature is not strict DER"),
    SIG_HIGH_S("the signature has a high S"),
    SIG_NULLDUMMY("the extra item that CHECKMULTISIG takes is not empty"),
    SIG_NULLFAIL("a signature is not valid, and not empty"),
    SIG_PUSHONLY("the unlocking script does more than push data"),
    PUBKEYTYPE("the key is neither compressed nor uncompressed"),
    MINIMALDATA("a push is not in its shortest form"),
    MINIMALIF("the condition is neither empty nor 01"),
    CLEANSTACK("more than one item is left on the stack"),

    DISCOURAGE_UPGRADABLE_NOPS("the opcode is reserved for upgrades"),
    DISCOURAGE_UPGRADABLE_WITNESS_PROGRAM("the witness program is reserved for upgrades"),
    DISCOURAGE_UPGRADABLE_TAPROOT_VERSION("the leaf version is reserved for upgrades"),
    DISCOURAGE_OP_SUCCESS("the leaf has an OP_SUCCESS, which is reserved for upgrades"),
    DISCOURAGE_UPGRADABLE_PUBKEYTYPE("the key's type is reserved for upgrades"),

    WITNESS_PROGRAM_WRONG_LENGTH("a version 0 witness program has neither 20 nor 32 bytes"),
    WITNESS_PROGRAM_WITNESS_EMPTY("the witness is empty"),
    WITNESS_PROGRAM_MISMATCH("the witness is not the one that the output commits to"),
    WITNESS_MALLEATED("a witness spend has an unlocking script"),
    WITNESS_MALLEATED_P2SH("a wrapped witness spend has more than one plain push in its unlocking script"),
    WITNESS_UNEXPECTED("the input has a witness, and its lock takes none"),
    WITNESS_PUBKEYTYPE("a key in a witness script is not compressed"),
    OP_CODESEPARATOR("a legacy script has a CODESEPARATOR"),
    SIG_FINDANDDELETE("a signature appears in the script that it signs"),

    SCHNORR_SIG_SIZE("a Schnorr signature has neither 64 nor 65 bytes"),
    SCHNORR_SIG_HASHTYPE("the Schnorr signature's hash type is not valid"),
    SCHNORR_SIG("the Schnorr signature is not valid"),
    TAPROOT_WRONG_CONTROL_SIZE("the control block has a wrong size"),
    TAPSCRIPT_VALIDATION_WEIGHT("the leaf checks more signatures than its witness's size allows"),
    TAPSCRIPT_CHECKMULTISIG("tapscript has no CHECKMULTISIG"),
    TAPSCRIPT_MINIMALIF("the condition is neither empty nor 01"),
    TAPSCRIPT_EMPTY_PUBKEY("the key is empty"),

    MUST_USE_FORKID("the signature's hash type lacks FORKID"),
    ILLEGAL_FORKID("the signature's hash type has FORKID, which is not active"),
    ILLEGAL_CHRONICLE("the signature's hash type has CHRONICLE, which is not active"),
    INVALID_OPERAND_SIZE("the two items differ in length"),
    INVALID_NUMBER_RANGE("a number is out of range"),
    INVALID_SPLIT_RANGE("the split lies outside the item"),
    IMPOSSIBLE_ENCODING("the number does not fit in the size asked for"),
    BIG_INT("the shift is over 2^31 - 1 bits"),
    DIV_BY_ZERO("division by zero"),
    MOD_BY_ZERO("modulo by zero"),

    BUDGET_SIGNATURE_CHECKS("the transaction needs too many signature checks"),
    BUDGET_HASHED_BYTES("the transaction hashes too many bytes"),
    BUDGET_STEPS("the transaction's scripts take too many steps"),
    BUDGET_MEMORY("the transaction's scripts take too much memory");

    private final String description;

    ScriptError(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    /** Whether one of the {@link CostLimits} ended the run, so that the chain's own verdict is unknown. */
    public boolean isOverBudget() {
        return this == BUDGET_SIGNATURE_CHECKS || this == BUDGET_HASHED_BYTES || this == BUDGET_STEPS
                || this == BUDGET_MEMORY;
    }
}
