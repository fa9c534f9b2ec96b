package dev.sluice.chain.bitcoin.script;

import dev.sluice.core.Bytes;
import org.jspecify.annotations.Nullable;
/** A script that is a version and one push of 2 to 40 bytes (BIP-141). */
public record WitnessProgram(int version, Bytes program) {
    /** Null if the script has another shape. */
    public static @Nullable WitnessProgram parse(Bytes script) {
        if (script.length() < 4 || script.length() > 42 || script.at(1) != script.length() - 2) {
            return null;
        }
        int first = script.at(0);
        if (first == Op.OP_0) {
            return new WitnessProgram(0, script.slice(2));
        }
        return first >= Op.OP_1 && first <= Op.OP_16 ? new WitnessProgram(first - Op.OP_1 + 1, script.slice(2)) : null;
    }

    public boolean isTaproot() {
        return version == 1 && program.length() == 32;
    }

    public boolean isAnchor() {
        return version == 1 && program.length() == 2 && program.at(0) == 0x4e && program.at(1) == 0x73;
    }
}
