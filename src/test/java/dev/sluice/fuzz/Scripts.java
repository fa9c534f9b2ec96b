package dev.sluice.fuzz;

import dev.sluice.chain.bitcoin.interpreter.Taproot;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.hashes.Hashes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Any script, in a lock that commits to it, as no fuzzer finds a hash. The parts: a byte that picks the place, rules and
 * version; the script; and the items on its stack.
 */
final class Scripts {
    private static final Bytes KEY = Bytes
            .fromHex("0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798");
    private static final Bytes ECDSA = Bytes.fromHex("300602010102010101");
    private static final Bytes FORK_ID = Bytes.fromHex("300602010102010141");
    private static final Bytes SCHNORR = Bytes.fromHex("01".repeat(64));

    private enum Place {
        BARE, P2SH, P2WSH, TAPSCRIPT, BSV_BEFORE_GENESIS, BSV_P2SH, BSV_GENESIS, BSV_TODAY
    }

    private static final List<Place> PLACES = List.of(Place.values());

    private Scripts() {}

    static Stream<byte[]> seeds() {
        Stream<List<Bytes>> opcodes = IntStream.rangeClosed(Op.OP_1NEGATE, 0xbb).boxed()
                .flatMap(opcode -> Stream.of(Place.TAPSCRIPT, Place.BSV_TODAY).map(place -> List.of(
                        oneByte(PLACES.indexOf(place) | 16), oneByte(opcode), oneByte(33), oneByte(34), oneByte(1))));
        Stream<List<Bytes>> signed = IntStream.range(0, 2 * PLACES.size()).boxed().flatMap(choice -> {
            Place place = PLACES.get(choice % PLACES.size());
            String key = Op.push(place == Place.TAPSCRIPT ? KEY.slice(1) : KEY).toHex();
            Bytes signature = place == Place.TAPSCRIPT ? SCHNORR : isBsv(place) ? FORK_ID : ECDSA;
            return Stream.of(List.of(oneByte(choice), Bytes.fromHex(key + "ac"), signature),
                    List.of(oneByte(choice), Bytes.fromHex("51" + key + key + "52ae"), Bytes.EMPTY, signature),
                    List.of(oneByte(choice), Bytes.fromHex(key + "ac" + key + "ba529c"), signature, signature),
                    List.of(oneByte(choice), Bytes.fromHex("6351b26751b16875" + key + "ac"), signature, Bytes.EMPTY));
        });
        return Stream.concat(opcodes, signed).map(Parts::join);
    }

    static void check(byte[] input) {
        var parts = new Parts(input);
        int choice = parts.get(0).isEmpty() ? 0 : parts.get(0).at(0);
        Place place = PLACES.get(choice % PLACES.size());
        Bytes script = parts.get(1);
        List<Bytes> items = new ArrayList<>(parts.from(2));
        Bytes lock = lock(place, script, items);
        boolean inWitness = place == Place.P2WSH || place == Place.TAPSCRIPT;
        var unlocking = new WireWriter();
        if (!inWitness) {
            items.forEach(item -> unlocking.bytes(Op.push(item)));
        }
        var spender = new Input(new OutPoint(KEY.slice(1), 0), unlocking.toBytes(), 5, inWitness ? items : List.of());
        var tx = new Transaction((choice & 16) == 0 ? 1 : 2, List.of(spender), List.of(new Output(1, KEY)), 5);
        Long height = switch (place) {
            case BSV_BEFORE_GENESIS, BSV_P2SH -> Long.valueOf(1);
            case BSV_GENESIS -> Long.valueOf(700_000);
            default -> null;
        };
        ((choice & 8) == 0 ? Oracle.DEFAULT : Oracle.OTHER).check(Submission.of(isBsv(place) ? "bsv" : "bitcoin",
                tx.encode(), List.of(new SpentOutput(new Output(2, lock).encode(), Bytes.EMPTY, height))));
    }

    /** Adds to the items whatever reveals the script. */
    private static Bytes lock(Place place, Bytes script, List<Bytes> items) {
        return switch (place) {
            case P2SH, BSV_P2SH -> {
                items.add(script);
                yield Bytes.fromHex("a914" + Bytes.wrap(script.read(Hashes::hash160)).toHex() + "87");
            }
            case P2WSH -> {
                items.add(script);
                yield Bytes.fromHex("0020" + Bytes.wrap(script.read(Hashes::sha256)).toHex());
            }
            case TAPSCRIPT -> {
                byte[] internal = KEY.slice(1).toArray();
                Bytes tweaked = Bytes.wrap(Stubs.CURVE.tweakAdd(internal,
                        Taproot.tweak(internal, Taproot.leafHash(Taproot.TAPSCRIPT_LEAF, script))));
                items.add(script);
                items.add(Bytes.wrap(Parts.prefixed(Taproot.TAPSCRIPT_LEAF | (tweaked.at(0) & 1), internal)));
                yield Bytes.fromHex("5120" + tweaked.slice(1).toHex());
            }
            default -> script;
        };
    }

    private static boolean isBsv(Place place) {
        return place.compareTo(Place.BSV_BEFORE_GENESIS) >= 0;
    }

    private static Bytes oneByte(int value) {
        return Bytes.wrap(new byte[]{(byte) value});
    }
}
