package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.spi.SeededRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Builds one sample's payment with change, either valid or with one fault. */
public final class Payments {
    private static final long FEE = 500;
    private static final List<Integer> INPUT_COUNTS = List.of(1, 1, 1, 1, 2, 2, 3);
    private static final int MOST_BITCOIN_OPERATIONS = 201;
    /** 200,000,000 as a script number: twice what BSV's policy lets a stack hold. */
    private static final Bytes TOO_MANY_BYTES = Bytes.fromHex("00c2eb0b");

    private final Ledger ledger;
    private final SeededRandom random;
    private final Wallets wallets;

    public Payments(Ledger ledger, SeededRandom random) {
        this.ledger = ledger;
        this.random = random;
        this.wallets = new Wallets(ledger, random);
    }

    Submission good() {
        return from(wallets.good());
    }

    Submission surplusSignature() {
        return from(wallets.multisig(Signing.twoOfThree(0, 1, 2)));
    }

    Submission tooFewSignatures() {
        return from(wallets.multisig(Signing.twoOfThree(random.below(3))));
    }

    Submission signedTwiceByOneKey() {
        return from(wallets.multisig(Signing.twoOfThree(1, 1)));
    }

    Submission signaturesSwapped() {
        return from(wallets.multisig(Signing.twoOfThree(2, random.below(2))));
    }

    Submission redirectedAfterSigning() {
        return submit(signed(wallets.good(), FEE).redirectedTo(wallets.payee()));
    }

    Submission highS() {
        return from(wallets.keyHash(wallets.keyWrapping()).withHighS());
    }

    Submission malformedKey() {
        return from(wallets.withMalformedKey());
    }

    Submission otherKeyShown() {
        Wrapping wrapping = wallets.keyWrapping();
        return from(wallets.keyHash(wrapping).claiming(wallets.keyHash(wrapping).lock()));
    }

    Submission withoutDummy() {
        return from(wallets.ecdsaMultisig(Signing.twoOfThree(0, 2)).withoutDummy());
    }

    Submission thresholdAboveKeys() {
        return from(wallets.ecdsaMultisig(new Signing(3, 2, List.of(0, 1))));
    }

    Submission wrongPreimage() {
        Scripts hashLock = new Scripts().op(Op.SHA256).push(random.unique(32)).op(Op.EQUALVERIFY);
        return from(wallets.conditional(hashLock, List.of(random.unique(32))));
    }

    Submission pastAScriptLimit() {
        Scripts condition = new Scripts();
        if (ledger == Ledger.BSV) {
            condition.number(1).push(TOO_MANY_BYTES).op(Op.NUM2BIN).op(Op.DROP);
        } else {
            IntStream.range(0, MOST_BITCOIN_OPERATIONS).forEach(_ -> condition.op(Op.NOP));
        }
        return from(wallets.conditional(condition, List.of()));
    }

    Submission underFutureWitnessVersion() {
        return from(wallets.keyHash(Wrapping.P2WPKH).claiming(Scripts.witnessProgram(2, random.unique(32))));
    }

    Submission outputsAboveInputs() {
        return submit(signed(wallets.good(), -FEE));
    }

    Submission withoutLastSpentOutput() {
        Submission whole = signed(wallets.good(), FEE).submission();
        return Submission.of(ledger.chain(), whole.tx(), whole.spent().subList(0, whole.spent().size() - 1));
    }

    Submission cutShort() {
        Submission whole = good();
        return Submission.of(ledger.chain(), whole.tx().slice(0, whole.tx().length() - 1 - random.below(60)),
                whole.spent());
    }

    /** A valid transaction with as many outputs as inputs. */
    public Submission batched(Wallet wallet, int inputs) {
        List<Output> coins = coins(wallet, inputs);
        return draft(coins, coins.stream().map(coin -> new Output(coin.value() - FEE, wallets.payee())).toList())
                .signedBy(wallet)
                .submission();
    }

    private Submission from(Wallet wallet) {
        return submit(signed(wallet, FEE));
    }

    private Submission submit(Draft draft) {
        return ledger == Ledger.BSV && random.below(3) == 0 ? draft.extended() : draft.submission();
    }

    private Draft signed(Wallet wallet, long fee) {
        List<Output> coins = coins(wallet, random.oneOf(INPUT_COUNTS));
        long total = coins.stream().mapToLong(Output::value).sum();
        long amount = total / 10 * (1 + random.below(8));
        List<Output> outputs = new ArrayList<>(
                List.of(new Output(amount, wallets.payee()), new Output(total - amount - fee, wallet.lock())));
        if (ledger == Ledger.BSV && random.below(3) == 0) {
            outputs.add(new Output(0, Scripts.data(random.unique(20 + random.below(400)))));
        }
        return draft(coins, outputs).signedBy(wallet);
    }

    private List<Output> coins(Wallet wallet, int count) {
        return IntStream.range(0, count).mapToObj(_ -> new Output(20_000L + random.below(50_000_000), wallet.lock()))
                .toList();
    }

    private Draft draft(List<Output> coins, List<Output> outputs) {
        List<Input> inputs = coins.stream()
                .map(_ -> new Input(new OutPoint(random.unique(OutPoint.HASH_BYTES), random.below(4)), Bytes.EMPTY,
                        Input.FINAL_SEQUENCE))
                .toList();
        return new Draft(ledger, new Transaction(ledger.version(), inputs, outputs, 0), coins);
    }
}
