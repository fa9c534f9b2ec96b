package dev.sluice.generic;

import dev.sluice.chain.generic.Generic;
import dev.sluice.chain.generic.wire.Digests;
import dev.sluice.chain.generic.wire.Encoder;
import dev.sluice.chain.generic.wire.Input;
import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.chain.generic.wire.Names;
import dev.sluice.chain.generic.wire.Output;
import dev.sluice.chain.generic.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes and signs a transaction. It signs what it is told to, and leaves the checking to a validator; only what can't be
 * encoded is an {@link IllegalArgumentException}. Not thread-safe.
 *
 * <pre>{@code
 * Submission payment = TransactionBuilder.on("acme").spend(coin, alice).pay(90, Lock.checkSig(bob.key(), 0)).sign();
 * }</pre>
 */
public final class TransactionBuilder {
    private final String network;
    private final List<Spending> inputs = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();

    private TransactionBuilder(String network) {
        this.network = network;
    }

    /** Starts a transaction that is valid only on this network. */
    public static TransactionBuilder on(String network) {
        return new TransactionBuilder(Names.checked(network));
    }

    /** Adds an input whose lock is not a key group. */
    public TransactionBuilder spend(Coin coin, Signer... signers) {
        if (coin.lock().terms instanceof LockTerms.KeyGroup) {
            throw new IllegalArgumentException(
                    "the coin's lock is a key group: use spendAs, and name the set that signs");
        }
        inputs.add(new Spending(coin, null, List.of(signers), new ArrayList<>()));
        return this;
    }

    /** Adds an input whose lock is a key group, signed by one of its sets. To keep the group, {@link #pay} to it. */
    public TransactionBuilder spendAs(KeySet set, Coin coin, Signer... signers) {
        if (!(coin.lock().terms instanceof LockTerms.KeyGroup group)) {
            throw new IllegalArgumentException("the coin's lock is not a key group: use spend");
        }
        LockTerms.KeySet full = set.inFull();
        int position = group.sets().stream().map(LockTerms.StoredSet::hash).toList().indexOf(full.hash());
        if (position < 0) {
            throw new IllegalArgumentException("the set is not one of the group " + group.name());
        }
        var choice = new Input.SetChoice(position,
                group.sets().get(position) instanceof LockTerms.SetHash ? full : null);
        inputs.add(new Spending(coin, choice, List.of(signers), new ArrayList<>()));
        return this;
    }

    /** Gives the latest input an argument: bytes of the application's own, which are signed. */
    public TransactionBuilder argument(Bytes argument) {
        if (inputs.isEmpty()) {
            throw new IllegalStateException("an argument belongs to an input: spend a coin first");
        }
        inputs.getLast().arguments().add(argument);
        return this;
    }

    /** Adds an output. */
    public TransactionBuilder pay(long value, Lock lock) {
        outputs.add(new Output(value, lock.terms));
        return this;
    }

    /** The id of the transaction as it stands, which signing does not change. */
    public Bytes id() {
        return Digests.id(new Transaction(network, inputs.stream().map(Spending::unsigned).toList(), outputs));
    }

    /** Has every signer sign, and returns the transaction with its spent outputs, ready for a validator. */
    public Submission sign() {
        Bytes id = id();
        List<Output> spent = inputs.stream().map(Spending::spent).toList();
        Bytes spentHash = Digests.ofSpent(spent);
        List<Input> signed = IntStream.range(0, inputs.size())
                .mapToObj(i -> inputs.get(i).signed(Digests.message(network, id, i, spentHash)))
                .toList();
        return new Submission(null, Generic.NAME, network, Encoder.encode(new Transaction(network, signed, outputs)),
                spent.stream().map(output -> SpentOutput.of(Encoder.encode(output))).toList(), null);
    }
}
