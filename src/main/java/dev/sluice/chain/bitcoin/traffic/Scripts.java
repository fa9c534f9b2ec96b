package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.util.List;

/** Writes the common scripts. */
final class Scripts {
    private final WireWriter writer = new WireWriter();

    static Bytes keyHash(Bytes hash20) {
        return new Scripts().op(Op.DUP).op(Op.HASH160).push(hash20).op(Op.EQUALVERIFY).op(Op.CHECKSIG).toBytes();
    }

    static Bytes scriptHash(Bytes script) {
        return new Scripts().op(Op.HASH160).push(hash160(script)).op(Op.EQUAL).toBytes();
    }

    static Bytes witnessProgram(int version, Bytes program) {
        return new Scripts().number(version).push(program).toBytes();
    }

    static Bytes multisig(int threshold, List<Bytes> keys) {
        return new Scripts().number(threshold).pushAll(keys).number(keys.size()).op(Op.CHECKMULTISIG).toBytes();
    }

    static Bytes tapscriptMultisig(int threshold, List<Bytes> keys) {
        Scripts script = new Scripts().push(keys.getFirst()).op(Op.CHECKSIG);
        keys.stream().skip(1).forEach(key -> script.push(key).op(Op.CHECKSIGADD));
        return script.number(threshold).op(Op.NUMEQUAL).toBytes();
    }

    static Bytes data(Bytes payload) {
        return new Scripts().op(Op.OP_0).op(Op.RETURN).push(payload).toBytes();
    }

    static Bytes hash160(Bytes bytes) {
        return Bytes.wrap(bytes.read(Hashes::hash160));
    }

    static Bytes sha256(Bytes bytes) {
        return Bytes.wrap(bytes.read(Hashes::sha256));
    }

    Scripts op(int opcode) {
        writer.uint8(opcode);
        return this;
    }

    /** From 0 to 16. */
    Scripts number(int value) {
        return op(value == 0 ? Op.OP_0 : Op.OP_1 + value - 1);
    }

    /** The shortest push of the bytes, unless they are one of the numbers that have an opcode. */
    Scripts push(Bytes item) {
        writer.bytes(Op.push(item));
        return this;
    }

    Scripts pushAll(List<Bytes> items) {
        items.forEach(this::push);
        return this;
    }

    Bytes toBytes() {
        return writer.toBytes();
    }
}
