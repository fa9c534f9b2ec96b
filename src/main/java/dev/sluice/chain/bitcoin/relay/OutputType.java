package dev.sluice.chain.bitcoin.relay;

import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.script.WitnessProgram;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.core.Bytes;

/** The standard forms of a locking script, as Bitcoin Core's {@code Solver} tells them apart. */
enum OutputType {
    KEY,
    KEY_HASH,
    SCRIPT_HASH,
    /** Bare M-of-N, with up to 20 keys. */
    MULTISIG,
    DATA,
    WITNESS_KEY_HASH,
    WITNESS_SCRIPT_HASH,
    TAPROOT,
    ANCHOR,
    UNKNOWN_WITNESS,
    NON_STANDARD;

    private static final int MAX_MULTISIG_KEYS = 20;
    private static final Bytes KEY_HASH_HEAD = Bytes.fromHex("76a914");
    private static final Bytes KEY_HASH_TAIL = Bytes.fromHex("88ac");

    static OutputType of(Output output) {
        Bytes script = output.script();
        int length = script.length();
        if (output.isPayToScriptHash()) {
            return SCRIPT_HASH;
        }
        WitnessProgram program = WitnessProgram.parse(script);
        if (program != null) {
            return of(program);
        }
        if (length > 0 && script.at(0) == Op.RETURN && ScriptReader.isPushOnly(script.slice(1))) {
            return DATA;
        }
        if (length > 2 && script.at(0) == length - 2 && script.at(length - 1) == Op.CHECKSIG
                && isKey(script.slice(1, length - 1))) {
            return KEY;
        }
        if (length == 25 && script.startsWith(KEY_HASH_HEAD) && script.slice(23).equals(KEY_HASH_TAIL)) {
            return KEY_HASH;
        }
        return multisigKeys(script) > 0 ? MULTISIG : NON_STANDARD;
    }

    static OutputType of(WitnessProgram program) {
        if (program.version() == 0) {
            return switch (program.program().length()) {
                case 20 -> WITNESS_KEY_HASH;
                case 32 -> WITNESS_SCRIPT_HASH;
                default -> NON_STANDARD;
            };
        }
        if (program.isTaproot()) {
            return TAPROOT;
        }
        return program.isAnchor() ? ANCHOR : UNKNOWN_WITNESS;
    }

    /** N of a bare M-of-N script with 1 ≤ M ≤ N, or else 0 ({@code MatchMultisig}). */
    static int multisigKeys(Bytes script) {
        if (script.isEmpty() || script.at(script.length() - 1) != Op.CHECKMULTISIG) {
            return 0;
        }
        ScriptReader reader = new ScriptReader(script);
        int threshold = reader.next() ? count(reader) : 0;
        int keys = 0;
        while (reader.next() && isKey(reader.data())) {
            keys++;
        }
        return threshold >= 1 && threshold <= keys && keys <= MAX_MULTISIG_KEYS && !reader.isTruncated()
                && reader.end() == script.length() - 1 && count(reader) == keys ? keys : 0;
    }

    /** The small number that the instruction pushes in its shortest form, or else 0. */
    private static int count(ScriptReader reader) {
        if (reader.opcode() >= Op.OP_1 && reader.opcode() <= Op.OP_16) {
            return reader.opcode() - Op.OP_1 + 1;
        }
        return reader.opcode() == 1 && reader.isMinimalPush() ? reader.data().at(0) : 0;
    }

    /** Only the prefix and the length count, not whether it is a point. */
    private static boolean isKey(Bytes key) {
        return !key.isEmpty() && switch (key.at(0)) {
            case 2, 3 -> key.length() == 33;
            case 4, 6, 7 -> key.length() == 65;
            default -> false;
        };
    }
}
