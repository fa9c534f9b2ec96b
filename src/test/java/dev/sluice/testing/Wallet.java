package dev.sluice.testing;

import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.hashes.Hashes;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.RIPEMD160Digest;

/** One P2WPKH key that signs Bitcoin payments (BIP-143), with no help from the code under test. */
public final class Wallet {
    public static final long FEE = 5_000;

    private static final Secp256k1Key KEY = new Secp256k1Key(Bytes.fromHex("07"));
    private static final String KEY_HASH = keyHash();
    private static final long SEQUENCE = 0xffff_fffdL;

    public static final Bytes SCRIPT = Bytes.fromHex("0014" + KEY_HASH);

    public record Coin(OutPoint outPoint, Output output) {}

    /** A signed transaction and the coin that it spends. */
    public record Payment(Transaction tx, Coin spent) {
        public String id() {
            return tx.id();
        }

        public Submission bare() {
            return Submission.of("bitcoin", tx.encode(), List.of());
        }

        public Submission withSpent() {
            return Submission.of("bitcoin", tx.encode(), List.of(SpentOutput.of(spent.output().encode())));
        }

        public Coin change() {
            return coins(tx).getFirst();
        }

        /** Another transaction, under this one's signature. */
        public Payment forged() {
            return new Payment(new Transaction(tx.version(), tx.inputs(),
                    List.of(new Output(tx.outputs().getFirst().value() - 1, SCRIPT)), 0), spent);
        }
    }

    private Wallet() {}

    /** A coin of this wallet's that no node has. */
    public static Coin imaginary(long number) {
        return new Coin(new OutPoint(hash(Bytes.fromHex("%016x".formatted(number))), 0),
                new Output(100_000_000, SCRIPT));
    }

    public static List<Coin> coins(Transaction tx) {
        Bytes hash = tx.hash();
        return IntStream.range(0, tx.outputs().size())
                .mapToObj(i -> new Coin(new OutPoint(hash, i), tx.outputs().get(i))).toList();
    }

    public static Payment pay(Coin coin) {
        return new Payment(pay(coin, List.of(new Output(coin.output().value() - FEE, SCRIPT))), coin);
    }

    /** Payments of which each spends the one before. */
    public static List<Payment> chain(Coin coin, int length) {
        return Stream.iterate(pay(coin), last -> pay(last.change())).limit(length).toList();
    }

    public static Transaction pay(Coin coin, List<Output> outputs) {
        var outPoint = new WireWriter(36);
        coin.outPoint().writeTo(outPoint);
        var paid = new WireWriter(64);
        outputs.forEach(output -> output.writeTo(paid));
        var message = new WireWriter(200).int32(2).bytes(hash(outPoint.toBytes()))
                .bytes(hash(new WireWriter(4).int32(SEQUENCE).toBytes()))
                .bytes(outPoint.toBytes()).sizedBytes(Bytes.fromHex("76a914" + KEY_HASH + "88ac"))
                .int64(coin.output().value())
                .int32(SEQUENCE).bytes(hash(paid.toBytes())).int32(0).int32(1);
        Bytes signature = Bytes.fromHex(KEY.signDer(hash(message.toBytes())) + "01");
        return new Transaction(2,
                List.of(new Input(coin.outPoint(), Bytes.EMPTY, SEQUENCE, List.of(signature, KEY.publicKey()))),
                outputs, 0);
    }

    private static Bytes hash(Bytes bytes) {
        return Bytes.wrap(bytes.read(Hashes::doubleSha256));
    }

    private static String keyHash() {
        byte[] hash = new byte[20];
        var digest = new RIPEMD160Digest();
        digest.update(Hashes.newSha256().digest(KEY.publicKey().toArray()), 0, 32);
        digest.doFinal(hash, 0);
        return Bytes.wrap(hash).toHex();
    }
}
