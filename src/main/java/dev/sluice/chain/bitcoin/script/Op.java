package dev.sluice.chain.bitcoin.script;

import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import java.util.HexFormat;
import java.util.List;

/** The opcodes. Where the chains name one differently, the constant has BSV's name, as the opcode works only there. */
public final class Op {
    public static final int OP_0 = 0x00;
    public static final int PUSHDATA1 = 0x4c;
    public static final int PUSHDATA2 = 0x4d;
    public static final int PUSHDATA4 = 0x4e;
    public static final int OP_1NEGATE = 0x4f;
    public static final int RESERVED = 0x50;
    public static final int OP_1 = 0x51;
    public static final int OP_16 = 0x60;
    public static final int NOP = 0x61;
    public static final int VER = 0x62;
    public static final int IF = 0x63;
    public static final int NOTIF = 0x64;
    public static final int VERIF = 0x65;
    public static final int VERNOTIF = 0x66;
    public static final int ELSE = 0x67;
    public static final int ENDIF = 0x68;
    public static final int VERIFY = 0x69;
    public static final int RETURN = 0x6a;
    public static final int TOALTSTACK = 0x6b;
    public static final int FROMALTSTACK = 0x6c;
    public static final int OP_2DROP = 0x6d;
    public static final int OP_2DUP = 0x6e;
    public static final int OP_3DUP = 0x6f;
    public static final int OP_2OVER = 0x70;
    public static final int OP_2ROT = 0x71;
    public static final int OP_2SWAP = 0x72;
    public static final int IFDUP = 0x73;
    public static final int DEPTH = 0x74;
    public static final int DROP = 0x75;
    public static final int DUP = 0x76;
    public static final int NIP = 0x77;
    public static final int OVER = 0x78;
    public static final int PICK = 0x79;
    public static final int ROLL = 0x7a;
    public static final int ROT = 0x7b;
    public static final int SWAP = 0x7c;
    public static final int TUCK = 0x7d;
    public static final int CAT = 0x7e;
    public static final int SPLIT = 0x7f;
    public static final int NUM2BIN = 0x80;
    public static final int BIN2NUM = 0x81;
    public static final int SIZE = 0x82;
    public static final int INVERT = 0x83;
    public static final int AND = 0x84;
    public static final int OR = 0x85;
    public static final int XOR = 0x86;
    public static final int EQUAL = 0x87;
    public static final int EQUALVERIFY = 0x88;
    public static final int RESERVED1 = 0x89;
    public static final int RESERVED2 = 0x8a;
    public static final int OP_1ADD = 0x8b;
    public static final int OP_1SUB = 0x8c;
    public static final int OP_2MUL = 0x8d;
    public static final int OP_2DIV = 0x8e;
    public static final int NEGATE = 0x8f;
    public static final int ABS = 0x90;
    public static final int NOT = 0x91;
    public static final int OP_0NOTEQUAL = 0x92;
    public static final int ADD = 0x93;
    public static final int SUB = 0x94;
    public static final int MUL = 0x95;
    public static final int DIV = 0x96;
    public static final int MOD = 0x97;
    public static final int LSHIFT = 0x98;
    public static final int RSHIFT = 0x99;
    public static final int BOOLAND = 0x9a;
    public static final int BOOLOR = 0x9b;
    public static final int NUMEQUAL = 0x9c;
    public static final int NUMEQUALVERIFY = 0x9d;
    public static final int NUMNOTEQUAL = 0x9e;
    public static final int LESSTHAN = 0x9f;
    public static final int GREATERTHAN = 0xa0;
    public static final int LESSTHANOREQUAL = 0xa1;
    public static final int GREATERTHANOREQUAL = 0xa2;
    public static final int MIN = 0xa3;
    public static final int MAX = 0xa4;
    public static final int WITHIN = 0xa5;
    public static final int RIPEMD160 = 0xa6;
    public static final int SHA1 = 0xa7;
    public static final int SHA256 = 0xa8;
    public static final int HASH160 = 0xa9;
    public static final int HASH256 = 0xaa;
    public static final int CODESEPARATOR = 0xab;
    public static final int CHECKSIG = 0xac;
    public static final int CHECKSIGVERIFY = 0xad;
    public static final int CHECKMULTISIG = 0xae;
    public static final int CHECKMULTISIGVERIFY = 0xaf;
    public static final int NOP1 = 0xb0;
    public static final int CHECKLOCKTIMEVERIFY = 0xb1;
    public static final int CHECKSEQUENCEVERIFY = 0xb2;
    public static final int SUBSTR = 0xb3;
    public static final int LEFT = 0xb4;
    public static final int RIGHT = 0xb5;
    public static final int LSHIFTNUM = 0xb6;
    public static final int RSHIFTNUM = 0xb7;
    public static final int NOP9 = 0xb8;
    public static final int NOP10 = 0xb9;
    public static final int CHECKSIGADD = 0xba;

    /** The names of the opcodes, starting at PUSHDATA1. */
    private static final List<String> NAMES = List.of("""
            PUSHDATA1 PUSHDATA2 PUSHDATA4 1NEGATE RESERVED 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 NOP VER IF NOTIF
            VERIF VERNOTIF ELSE ENDIF VERIFY RETURN TOALTSTACK FROMALTSTACK 2DROP 2DUP 3DUP 2OVER 2ROT 2SWAP IFDUP
            DEPTH DROP DUP NIP OVER PICK ROLL ROT SWAP TUCK CAT SPLIT NUM2BIN BIN2NUM SIZE INVERT AND OR XOR EQUAL
            EQUALVERIFY RESERVED1 RESERVED2 1ADD 1SUB 2MUL 2DIV NEGATE ABS NOT 0NOTEQUAL ADD SUB MUL DIV MOD LSHIFT
            RSHIFT BOOLAND BOOLOR NUMEQUAL NUMEQUALVERIFY NUMNOTEQUAL LESSTHAN GREATERTHAN LESSTHANOREQUAL
            GREATERTHANOREQUAL MIN MAX WITHIN RIPEMD160 SHA1 SHA256 HASH160 HASH256 CODESEPARATOR CHECKSIG
            CHECKSIGVERIFY CHECKMULTISIG CHECKMULTISIGVERIFY NOP1 CHECKLOCKTIMEVERIFY CHECKSEQUENCEVERIFY SUBSTR LEFT
            RIGHT LSHIFTNUM RSHIFTNUM NOP9 NOP10 CHECKSIGADD""".split("\\s"));
    private static final List<String> BITCOIN_SPLICE_NAMES = List.of("SUBSTR", "LEFT", "RIGHT");

    private Op() {}

    /** The opcode's name on the rule set's chain, such as {@code OP_DUP}; its hex if it has none. */
    public static String name(int opcode, RuleSet rules) {
        if (opcode == OP_0) {
            return "OP_0";
        }
        if (opcode < PUSHDATA1 || opcode > (rules.isBsv() ? NOP10 : CHECKSIGADD)) {
            return "opcode 0x" + HexFormat.of().toHexDigits((byte) opcode);
        }
        if (opcode >= SPLIT && opcode <= BIN2NUM && !rules.isBsv()) {
            return "OP_" + BITCOIN_SPLICE_NAMES.get(opcode - SPLIT);
        }
        if (opcode >= SUBSTR && opcode <= RSHIFTNUM && !rules.has(ScriptFlag.UTXO_AFTER_CHRONICLE)) {
            return "OP_NOP" + (opcode - NOP1 + 1);
        }
        return "OP_" + NAMES.get(opcode - PUSHDATA1);
    }

    /** The instruction that pushes these bytes as data, never as OP_1 to OP_16. */
    public static Bytes push(Bytes data) {
        int opcode = pushOpcode(data.length());
        WireWriter writer = new WireWriter(data.length() + 5).uint8(opcode);
        int lengthBytes = opcode < PUSHDATA1 ? 0 : 1 << (opcode - PUSHDATA1);
        for (int i = 0; i < lengthBytes; i++) {
            writer.uint8(data.length() >>> (8 * i));
        }
        return writer.bytes(data).toBytes();
    }

    public static int pushOpcode(int length) {
        if (length < PUSHDATA1) {
            return length;
        }
        if (length <= 0xff) {
            return PUSHDATA1;
        }
        return length <= 0xffff ? PUSHDATA2 : PUSHDATA4;
    }

    /** Whether the opcode fails a script even in a branch that is not run. */
    public static boolean isDisabled(int opcode, RuleSet rules) {
        return switch (opcode) {
            case CAT, SPLIT, NUM2BIN, BIN2NUM, INVERT, AND, OR, XOR, MUL, DIV, MOD, LSHIFT, RSHIFT -> !rules.isBsv();
            case OP_2MUL, OP_2DIV -> !rules.has(ScriptFlag.UTXO_AFTER_GENESIS);
            default -> false;
        };
    }

    /** Whether BIP-342 makes the opcode an OP_SUCCESS. */
    public static boolean isSuccess(int opcode) {
        return switch (opcode) {
            case RESERVED, VER, RESERVED1, RESERVED2 -> true;
            default -> isDisabled(opcode, RuleSet.BITCOIN_CONSENSUS) || (opcode > CHECKSIGADD && opcode < 0xff);
        };
    }
}
