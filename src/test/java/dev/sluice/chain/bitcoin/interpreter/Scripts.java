package dev.sluice.chain.bitcoin.interpreter;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.bitcoin.script.CostLimits;
import dev.sluice.chain.bitcoin.script.Era;
import dev.sluice.chain.bitcoin.script.Numbers;
import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.script.RuleSet;
import dev.sluice.chain.bitcoin.script.ScriptFailure;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Scripts from the text that the nodes' vectors use, and transactions that spend them. */
final class Scripts {
    static final Secp256k1 CURVE = Secp256k1.fast();
    /** The public key of secret 1. */
    static final Bytes GENERATOR = Bytes.fromHex("79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798");

    private static final Map<String, Integer> BITCOIN_NAMES = names(RuleSet.BITCOIN_CONSENSUS);
    private static final Map<String, Integer> BSV_NAMES = names(RuleSet.bsvConsensus(Era.CHRONICLE, 1));

    /** One input that spends one output, in a transaction with one empty output. */
    record Spending(Transaction tx, Output spent) {
        static Spending of(int version, Bytes unlocking, Output spent, List<Bytes> witness) {
            Input coinbase = new Input(OutPoint.NULL, Bytes.fromHex("0000"), Input.FINAL_SEQUENCE);
            Transaction funding = new Transaction(1, List.of(coinbase), List.of(spent), 0);
            Input input = new Input(new OutPoint(funding.hash(), 0), unlocking, Input.FINAL_SEQUENCE, witness);
            return new Spending(
                    new Transaction(version, List.of(input), List.of(new Output(spent.value(), Bytes.EMPTY)), 0),
                    spent);
        }

        /** "OK", or the error's name. */
        String outcome(RuleSet rules) {
            return Scripts.outcome(new ScriptVerifier(tx, List.of(spent), CURVE, CostLimits.DEFAULT), 1, rules);
        }
    }

    /** A taproot output with one leaf, under the internal key of secret 1. */
    record Leaf(Bytes outputKey, Bytes control) {
        static Leaf of(int version, Bytes script) {
            byte[] internal = GENERATOR.toArray();
            Bytes tweaked = Bytes.wrap(Objects.requireNonNull(
                    CURVE.tweakAdd(internal, Taproot.tweak(internal, Taproot.leafHash(version, script)))));
            return new Leaf(tweaked.slice(1),
                    new WireWriter().uint8(version | (tweaked.at(0) & 1)).bytes(GENERATOR).toBytes());
        }
    }

    private Scripts() {}

    static Bytes bitcoin(String text) {
        return parse(text, BITCOIN_NAMES);
    }

    static Bytes bsv(String text) {
        return parse(text, BSV_NAMES);
    }

    /** "OK", or the name of the first input's error that has one. */
    static String outcome(ScriptVerifier verifier, int inputs, RuleSet rules) {
        for (int i = 0; i < inputs; i++) {
            ScriptFailure failure = verifier.verify(i, rules).failure();
            if (failure != null) {
                return failure.error().name();
            }
        }
        return "OK";
    }

    private static Bytes parse(String text, Map<String, Integer> names) {
        WireWriter script = new WireWriter();
        for (String word : text.split("\\s+", -1)) {
            Integer opcode = names.get(word.startsWith("OP_") ? word : "OP_" + word);
            if (opcode != null) {
                script.uint8(opcode);
            } else if (word.equals("-1")) {
                script.uint8(Op.OP_1NEGATE);
            } else if (word.startsWith("0x")) {
                script.bytes(Bytes.fromHex(word.substring(2)));
            } else if (word.startsWith("'")) {
                script.bytes(Op.push(Bytes.wrap(word.substring(1, word.length() - 1).getBytes(UTF_8))));
            } else if (!word.isEmpty()) {
                script.bytes(Op.push(Numbers.encode(new BigInteger(word))));
            }
        }
        return script.toBytes();
    }

    private static Map<String, Integer> names(RuleSet rules) {
        return IntStream.range(0, 256).boxed().collect(Collectors.toMap(op -> Op.name(op, rules), op -> op));
    }
}
