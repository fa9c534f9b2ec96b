package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.core.Bytes;
import java.util.List;
import java.util.stream.Stream;

/** How an output commits to a script whose signatures are ECDSA. */
public enum Wrapping {
    BARE, P2SH, P2WSH, P2SH_P2WSH,
    /** This and the next take only the key-hash script. */
    P2WPKH, P2SH_P2WPKH;

    boolean isSegwit() {
        return this != BARE && this != P2SH;
    }

    Bytes lock(Bytes script) {
        return switch (this) {
            case BARE -> script;
            case P2SH -> Scripts.scriptHash(script);
            case P2WSH -> Scripts.witnessProgram(0, Scripts.sha256(script));
            case P2SH_P2WSH -> Scripts.scriptHash(P2WSH.lock(script));
            case P2WPKH -> Scripts.witnessProgram(0, script.slice(3, 23));
            case P2SH_P2WPKH -> Scripts.scriptHash(P2WPKH.lock(script));
        };
    }

    Input unlock(Input input, Bytes script, List<Bytes> items) {
        return switch (this) {
            case BARE -> input.withScript(new Scripts().pushAll(items).toBytes());
            case P2SH -> input.withScript(new Scripts().pushAll(items).push(script).toBytes());
            case P2WSH -> input.withWitness(Stream.concat(items.stream(), Stream.of(script)).toList());
            case P2SH_P2WSH -> P2SH.unlock(P2WSH.unlock(input, script, items), P2WSH.lock(script), List.of());
            case P2WPKH -> input.withWitness(items);
            case P2SH_P2WPKH -> P2SH.unlock(input.withWitness(items), P2WPKH.lock(script), List.of());
        };
    }
}
