package dev.sluice.chain.generic.traffic;

import dev.sluice.chain.generic.Generic;
import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Encoder;
import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.chain.generic.wire.Output;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Scheme;
import dev.sluice.generic.Coin;
import dev.sluice.generic.Key;
import dev.sluice.generic.KeySet;
import dev.sluice.generic.Lock;
import dev.sluice.generic.Signer;
import dev.sluice.generic.TransactionBuilder;
import dev.sluice.spi.SeededRandom;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Makes one payment, good or with one fault, among four parties who have a key each. */
final class Payments {
    private static final List<Scheme> QUICK_SCHEMES = List.of(Scheme.ED25519, Scheme.ED25519, Scheme.SECP256K1_ECDSA,
            Scheme.SECP256K1_SCHNORR);
    private static final int KEYS = 1_000;
    /** One key in this many is SLH-DSA, which is slow to sign. */
    private static final int SLOW_EVERY = 100;
    private static final String GROUP = "treasury";

    private final SeededRandom random;
    private final long value;
    private final Signer ann;
    private final Signer bob;
    private final Signer cat;
    private final Signer dan;
    private final TransactionBuilder tx = TransactionBuilder.on(Submission.MAINNET);

    Payments(SeededRandom random) {
        this.random = random;
        this.value = 1_000L + random.below(1_000_000);
        int first = random.below(KEYS);
        this.ann = signer(first);
        this.bob = signer(first + 1);
        this.cat = signer(first + 2);
        this.dan = signer(first + 3);
    }

    Submission good() {
        return paid(switch (random.below(7)) {
            case 0 -> single();
            case 1 -> single().spend(coin(to(bob)), bob).argument(random.unique(8));
            case 2 -> tx.spend(coin(multiSig()), ann, cat);
            case 3 -> tx.spend(coin(Lock.keySet(board())), ann, bob);
            case 4 -> tx.spend(coin(Lock.keySet(KeySet.tolerant(1, 2, members()))), ann, bob, cat, dan);
            case 5 -> tx.spendAs(only(dan), coin(group(board(), only(dan))), dan).pay(1, group(board(), only(cat)));
            default -> byHiddenBoard();
        });
    }

    List<Submission> rivals() {
        Coin coin = coin(to(ann));
        return Stream.of(bob, cat)
                .map(payee -> TransactionBuilder.on(Submission.MAINNET).spend(coin, ann).pay(coin.value(), to(payee))
                        .sign())
                .toList();
    }

    Submission surplusSignature() {
        return paid(tx.spend(coin(Lock.keySet(board())), ann, bob, cat));
    }

    Submission tooFewSignatures() {
        return paid(tx.spend(coin(multiSig()), bob));
    }

    Submission withoutRequiredKey() {
        return paid(tx.spend(coin(Lock.keySet(board())), bob, cat));
    }

    Submission signedTwice() {
        return paid(tx.spend(coin(Lock.keySet(board())), ann, ann));
    }

    Submission lowerSetChangesHigher() {
        return paid(tx.spendAs(only(dan), coin(group(board(), only(dan))), dan).pay(1, group(only(dan))));
    }

    Submission signedForAnotherAmount() {
        return withSpent(paid(single()), spent -> new Output(spent.value() + 1, spent.lock()));
    }

    Submission showsAnotherSet() {
        LockTerms other = new LockTerms.KeyGroup(GROUP, List.of(new LockTerms.SetHash(only(dan).hash())));
        return withSpent(paid(byHiddenBoard()), spent -> new Output(spent.value(), other));
    }

    Submission shortSignature() {
        return paid(tx.spend(coin(to(ann)), new Signer() {
            @Override
            public Key key() {
                return ann.key();
            }

            @Override
            public Bytes sign(Bytes message) {
                return ann.sign(message).slice(1);
            }
        }));
    }

    Submission paysShortKey() {
        return paid(single().pay(1, Lock.checkSig(new Key(bob.key().scheme(), bob.key().bytes().slice(1)), 0)));
    }

    Submission keyListedTwice() {
        return paid(tx.spend(coin(Lock.checkMultiSig(2, List.of(ann.key(), ann.key()), List.of(0, 0))), ann));
    }

    Submission slotOutOfRange() {
        Submission good = paid(single());
        var decoded = Decoder.transaction(good.tx());
        return Submission.of(Generic.NAME,
                Encoder.encode(decoded.withInputs(List.of(decoded.inputs().getFirst().withSignatures(List.of())))),
                good.spent());
    }

    Submission withoutSpentOutputs() {
        return Submission.of(Generic.NAME, paid(single()).tx(), List.of());
    }

    Submission forTestnet() {
        Submission good = paid(TransactionBuilder.on(Submission.TESTNET).spend(coin(to(ann)), ann));
        return Submission.of(Generic.NAME, good.tx(), good.spent());
    }

    Submission overspent() {
        return paid(single().pay(value, to(ann)));
    }

    Submission tooManyArguments() {
        TransactionBuilder builder = single();
        Collections.nCopies(Decoder.MOST_ITEMS + 1, Bytes.EMPTY).forEach(builder::argument);
        return paid(builder);
    }

    Submission cutShort() {
        Submission good = paid(single());
        return Submission.of(Generic.NAME, good.tx().slice(0, good.tx().length() - 1 - random.below(20)), good.spent());
    }

    private Signer signer(int number) {
        return number % SLOW_EVERY == 0
                ? Signer.of(Scheme.SLH_DSA_SHA2_128F.label(), random.secret(number, 48))
                : Signer.of(QUICK_SCHEMES.get(number % QUICK_SCHEMES.size()).label(), random.secret(number, 32));
    }

    private TransactionBuilder single() {
        return tx.spend(coin(to(ann)), ann);
    }

    private TransactionBuilder byHiddenBoard() {
        Lock group = group(KeySet.ofHash(board().hash()), only(dan));
        return tx.spendAs(board(), coin(group), ann, cat).pay(1, group);
    }

    private Submission paid(TransactionBuilder builder) {
        return builder.pay(value - 10, to(dan)).sign();
    }

    private Coin coin(Lock lock) {
        return new Coin(random.unique(32), random.below(4), value, lock);
    }

    private List<Key> members() {
        return List.of(ann.key(), bob.key(), cat.key());
    }

    private Lock multiSig() {
        return Lock.checkMultiSig(2, members(), List.of(0, 1, 2));
    }

    private KeySet board() {
        return KeySet.exact(1, 2, members());
    }

    private static KeySet only(Signer signer) {
        return KeySet.exact(0, 1, List.of(signer.key()));
    }

    private static Lock to(Signer signer) {
        return Lock.checkSig(signer.key(), 0);
    }

    private static Lock group(KeySet... sets) {
        return Lock.keyGroup(GROUP, List.of(sets));
    }

    private static Submission withSpent(Submission good, UnaryOperator<Output> change) {
        Output spent = change.apply(Decoder.spentOutput(good.spent().getFirst().output()));
        return Submission.of(Generic.NAME, good.tx(), List.of(SpentOutput.of(Encoder.encode(spent))));
    }
}
