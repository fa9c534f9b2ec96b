package dev.sluice.chain.bitcoin.diagnosis;

import dev.sluice.chain.bitcoin.interpreter.Sighashes;
import dev.sluice.chain.bitcoin.interpreter.Taproot;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.chain.common.traffic.SchnorrKey;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.hashes.Hashes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** An M-of-N output, and transactions that spend it with any list of signatures. */
final class MultisigSpend {
    enum Kind {
        BARE, P2SH, P2WSH, P2SH_P2WSH, TAPSCRIPT, BSV
    }

    static final int STRANGER = 9;
    static final List<Secp256k1Key> ECDSA = IntStream.rangeClosed(0, STRANGER)
            .mapToObj(i -> new Secp256k1Key(secret(i)))
            .toList();
    private static final List<SchnorrKey> SCHNORR = IntStream.rangeClosed(0, STRANGER)
            .mapToObj(i -> new SchnorrKey(secret(i))).toList();

    private final Kind kind;
    private final Bytes script;
    private final Output spent;
    private final Transaction unsigned;

    MultisigSpend(Kind kind, int threshold, int keys) {
        this(kind, threshold, keys, new OutPoint(secret(7), 0), 1_000_000);
    }

    MultisigSpend(Kind kind, int threshold, int keys, OutPoint coin, long value) {
        this.kind = kind;
        this.script = script(kind, threshold, keys);
        this.spent = new Output(value, lockingScript());
        this.unsigned = new Transaction(1, List.of(new Input(coin, Bytes.EMPTY, Input.FINAL_SEQUENCE)),
                List.of(new Output(value - 10_000, InputDigests.keyHashScript(secret(8).slice(12)))), 0);
    }

    Output spent() {
        return spent;
    }

    Transaction unsigned() {
        return unsigned;
    }

    Bytes signature(int key) {
        return signature(key, UnaryOperator.identity());
    }

    Bytes signature(int key, UnaryOperator<byte[]> mistake) {
        Bytes digest = Bytes.wrap(mistake.apply(digest()));
        return kind == Kind.TAPSCRIPT ? SCHNORR.get(key).sign(digest) : typed(ECDSA.get(key).signDer(digest));
    }

    /** Schnorr has no such twin, and gets a good signature. */
    Bytes highS(int key) {
        return kind == Kind.TAPSCRIPT ? signature(key) : typed(ECDSA.get(key).signDerWithHighS(Bytes.wrap(digest())));
    }

    /** The items go on the stack as they are, after CHECKMULTISIG's empty one. */
    Submission with(List<Bytes> items) {
        List<Bytes> stack = new ArrayList<>(kind == Kind.TAPSCRIPT ? List.of() : List.of(Bytes.EMPTY));
        stack.addAll(items);
        if (kind != Kind.BARE && kind != Kind.BSV) {
            stack.add(script);
        }
        if (kind == Kind.TAPSCRIPT) {
            stack.add(new WireWriter().uint8(Taproot.TAPSCRIPT_LEAF + (outputKey().hasOddY() ? 1 : 0))
                    .bytes(SCHNORR.get(8).publicKey()).toBytes());
        }
        Input input = unsigned.inputs().getFirst();
        input = switch (kind) {
            case BARE, BSV, P2SH -> input.withScript(pushes(stack));
            case P2SH_P2WSH -> input.withScript(Op.push(program())).withWitness(stack);
            case P2WSH, TAPSCRIPT -> input.withWitness(stack);
        };
        return Submission.of(kind == Kind.BSV ? "bsv" : "bitcoin", unsigned.withInput(0, input).encode(),
                List.of(SpentOutput.of(spent.encode())));
    }

    private Bytes typed(Bytes der) {
        return new WireWriter().bytes(der).uint8(kind == Kind.BSV ? 0x41 : 0x01).toBytes();
    }

    private byte[] digest() {
        var sighashes = new Sighashes(unsigned, List.of(spent));
        return switch (kind) {
            case BARE, P2SH -> sighashes.legacy(0, script, 0x01);
            case P2WSH, P2SH_P2WSH -> sighashes.bip143(0, script, 0x01);
            case BSV -> sighashes.bip143(0, script, 0x41);
            case TAPSCRIPT -> sighashes.taproot(0, 0, leafHash(), Sighashes.NO_SEPARATOR);
        };
    }

    private Bytes lockingScript() {
        return switch (kind) {
            case BARE, BSV -> script;
            case P2SH, P2SH_P2WSH -> new WireWriter().uint8(Op.HASH160)
                    .sizedBytes(Keys.hash160(kind == Kind.P2SH ? script : program())).uint8(Op.EQUAL).toBytes();
            case P2WSH -> program();
            case TAPSCRIPT -> new WireWriter().uint8(Op.OP_1).sizedBytes(outputKey().publicKey()).toBytes();
        };
    }

    private Bytes program() {
        return pushes(List.of(Bytes.EMPTY, Bytes.wrap(script.read(Hashes::sha256))));
    }

    private byte[] leafHash() {
        return Taproot.leafHash(Taproot.TAPSCRIPT_LEAF, script);
    }

    private SchnorrKey outputKey() {
        return SCHNORR.get(8).tweaked(Bytes.wrap(Taproot.tweak(SCHNORR.get(8).publicKey().toArray(), leafHash())));
    }

    private static Bytes script(Kind kind, int threshold, int keys) {
        var out = new WireWriter();
        if (kind == Kind.TAPSCRIPT) {
            IntStream.range(0, keys)
                    .forEach(i -> out.sizedBytes(SCHNORR.get(i).publicKey())
                            .uint8(i == 0 ? Op.CHECKSIG : Op.CHECKSIGADD));
            return out.uint8(Op.OP_1 - 1 + threshold).uint8(Op.NUMEQUAL).toBytes();
        }
        out.uint8(Op.OP_1 - 1 + threshold);
        IntStream.range(0, keys).forEach(i -> out.sizedBytes(ECDSA.get(i).publicKey()));
        return out.uint8(Op.OP_1 - 1 + keys).uint8(Op.CHECKMULTISIG).toBytes();
    }

    private static Bytes pushes(List<Bytes> items) {
        var out = new WireWriter();
        items.forEach(item -> out.bytes(Op.push(item)));
        return out.toBytes();
    }

    private static Bytes secret(int number) {
        return Bytes.wrap(Hashes.sha256(new byte[]{(byte) number}));
    }
}
