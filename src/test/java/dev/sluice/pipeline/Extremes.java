package dev.sluice.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.accumulate.traffic.Key;
import dev.sluice.chain.accumulate.traffic.Page;
import dev.sluice.chain.bitcoin.interpreter.Sighashes;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.chain.ckb.rules.LockKind;
import dev.sluice.chain.ckb.traffic.DraftCell;
import dev.sluice.chain.ckb.traffic.SighashWallet;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.chain.oasis.rules.Networks;
import dev.sluice.chain.oasis.rules.SigningContext;
import dev.sluice.chain.oasis.traffic.Struct;
import dev.sluice.chain.oasis.traffic.Structs;
import dev.sluice.chain.stacks.traffic.Account;
import dev.sluice.chain.stacks.traffic.Draft;
import dev.sluice.chain.stacks.traffic.Encoding;
import dev.sluice.chain.stacks.traffic.Party;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.signing.Ed25519Key;
import dev.sluice.generic.Coin;
import dev.sluice.generic.Lock;
import dev.sluice.generic.Signer;
import dev.sluice.generic.TransactionBuilder;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Valid transactions at the edges of the default policy. */
public final class Extremes {
    private static final Bytes SECRET = Bytes.fromHex("01".repeat(32));
    private static final Bytes OTHER_SECRET = Bytes.fromHex("02".repeat(32));
    private static final Secp256k1Key KEY = new Secp256k1Key(SECRET);
    private static final Bytes ANYONE = Bytes.fromHex("51");
    private static final Page PAGE = new Page("acc://a.acme/book/1", 2,
            List.of(Key.of(Key.Type.ED25519, SECRET), Key.of(Key.Type.ED25519, OTHER_SECRET)));

    /** Makes a chain's transaction with some padding, and knows how large one may be. */
    private record Largest(int bytes, IntFunction<Submission> padded) {}

    private static final Map<String, Largest> LARGEST = Map.of(
            "ckb", new Largest(512_000 - 4, Extremes::ckb),
            "bitcoin", new Largest(4_000_000, Extremes::bitcoin),
            "bsv", new Largest(10_000_000, padding -> bsv(0, padding)),
            "stacks", new Largest(10 << 20, padding -> trailed(largestDeployment(), padding)),
            "oasis", new Largest(128 << 10, padding -> trailed(oasis(), padding)),
            "accumulate", new Largest((1 << 20) - PAGE.toSpent().output().length(), Extremes::accumulate),
            "generic", new Largest(10 << 20, Extremes::generic));

    private Extremes() {}

    /** The largest that the chain allows, and so many bytes more. */
    static Submission largest(String chain, int excess) {
        Largest largest = LARGEST.get(chain);
        return sized(largest.bytes() + excess, largest.padded());
    }

    static List<String> chains() {
        return LARGEST.keySet().stream().sorted().toList();
    }

    private static Submission sized(int bytes, IntFunction<Submission> padded) {
        int padding = bytes - padded.apply(0).tx().length();
        // The padding's length prefixes grow with it.
        Submission submission = padded.apply(padding + bytes - padded.apply(padding).tx().length());
        assertThat(submission.tx().length()).isEqualTo(bytes);
        return submission;
    }

    /** Spends the output of that number, which anyone may. */
    public static Submission bsv(int output, int padding) {
        return spending("bsv", List.of(input(output)), ANYONE, padding);
    }

    /** Near all four budgets: it holds 96 MB, and tries 19,000 keys, beside hashing and millions of steps. */
    public static Submission costliestBsv(int output) {
        String large = "00" + "040048e801" + "80"; // 0 32000000 NUM2BIN
        String memory = large.repeat(3) + "a875".repeat(3) + (large + "75").repeat(12); // SHA256 DROP, and DROP
        String otherKey = "21" + new Secp256k1Key(OTHER_SECRET).publicKey().toHex();
        // 1 key other DUP DUP 3DUP… 19000 CHECKMULTISIG, which tries the signer's key last
        Bytes lock = Bytes.fromHex(memory + "5121" + KEY.publicKey().toHex() + otherKey + "7676" + "6f".repeat(6_332)
                + "02384a" + "ae");
        var unsigned = new Transaction(1, List.of(input(output)), List.of(data(0)), 0);
        byte[] digest = new Sighashes(unsigned, List.of(new Output(5, lock))).bsv(0, lock, 0x41);
        Bytes signature = Encoding.join(KEY.signDer(Bytes.wrap(digest)), Encoding.u8(0x41));
        Bytes unlocking = new WireWriter().uint8(0).sizedBytes(signature).toBytes();
        return spending("bsv", List.of(input(output).withScript(unlocking)), lock, 0);
    }

    /** A contract of so many spaces. All have one sender and nonce. */
    static Submission stacks(int spaces) {
        var sender = new Party(new Account(Account.P2PKH, 1, List.of(KEY), true), 7, 300, Set.of(0));
        Bytes body = Encoding.body(Encoding.deployment("c", " ".repeat(spaces)));
        return Submission.of("stacks", new Draft(Draft.MAINNET, sender, null, body).sign(), List.of());
    }

    private static Submission largestDeployment() {
        return sized(2 << 20, Extremes::stacks);
    }

    /** Stacks and Oasis tolerate bytes after the end. */
    private static Submission trailed(Submission original, int padding) {
        return Submission.of(original.chain(), Encoding.join(original.tx(), Encoding.zeros(padding)), List.of());
    }

    private static Submission oasis() {
        Struct burn = Struct.of("nonce", 7).with("method", "staking.Burn")
                .with("body", Struct.of("amount", Bytes.fromHex("64")));
        return Submission.of("oasis", Structs.signed(SigningContext.ofTransactions(Networks.MAINNET_CHAIN_CONTEXT),
                burn.encode(), new Ed25519Key(SECRET)).encode(), List.of());
    }

    /** Most of it must be witnesses, which are scripts that drop twenty items. */
    private static Submission bitcoin(int padding) {
        Bytes script = Bytes.fromHex("75".repeat(20) + "51");
        List<Bytes> witness = IntStream.rangeClosed(0, 20).mapToObj(i -> i < 20 ? Encoding.zeros(520) : script)
                .toList();
        return spending("bitcoin", IntStream.range(0, 360).mapToObj(i -> input(i).withWitness(witness)).toList(),
                Encoding.join(Bytes.fromHex("0020"), Bytes.wrap(Hashes.sha256(script.toArray()))), padding);
    }

    private static Submission ckb(int padding) {
        var wallet = new SighashWallet(LockKind.SIGHASH.defaultCode(Submission.MAINNET), KEY);
        long capacity = 1_000_000 * DraftCell.SHANNONS_PER_CKB;
        return new dev.sluice.chain.ckb.traffic.Draft()
                .spend(Encoding.join(SECRET, Encoding.zeros(4)), 0, DraftCell.plain(capacity, wallet.lock()))
                .pay(new DraftCell(capacity, wallet.lock(), Bytes.EMPTY, Encoding.zeros(padding)))
                .sign(wallet).submission();
    }

    /** Only a cosigner may send a transaction this large. */
    private static Submission accumulate(int padding) {
        var draft = dev.sluice.chain.accumulate.traffic.Draft.of("acc://a.acme/data",
                PAGE.signedBy(Key.of(Key.Type.ED25519, SECRET)),
                dev.sluice.chain.accumulate.traffic.Draft.Body.writeData(Encoding.zeros(padding)));
        return Submission.of("accumulate",
                draft.envelope(List.of(PAGE.signedBy(Key.of(Key.Type.ED25519, OTHER_SECRET)))),
                List.of(PAGE.toSpent()));
    }

    private static Submission generic(int padding) {
        Signer owner = Signer.of("Ed25519", SECRET);
        Lock lock = Lock.checkSig(owner.key(), 0);
        return TransactionBuilder.on("acme").spend(new Coin(SECRET, 0, 100, lock), owner)
                .argument(Encoding.zeros(padding)).pay(90, lock).sign();
    }

    private static Input input(int output) {
        return new Input(new OutPoint(SECRET, output), Bytes.EMPTY, Input.FINAL_SEQUENCE);
    }

    private static Output data(int padding) {
        return new Output(0, Encoding.join(Bytes.fromHex("006a"), Encoding.zeros(padding)));
    }

    private static Submission spending(String chain, List<Input> inputs, Bytes lock, int padding) {
        return Submission.of(chain, new Transaction(1, inputs, List.of(data(padding)), 0).encode(),
                Collections.nCopies(inputs.size(), SpentOutput.of(new Output(5, lock).encode())));
    }
}
