package dev.sluice.chain.ckb.diagnosis;

import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.rules.ResolvedTransaction;
import dev.sluice.chain.ckb.rules.ScriptGroup;
import dev.sluice.chain.ckb.rules.SighashAll;
import dev.sluice.chain.ckb.rules.WitnessArgs;
import dev.sluice.chain.ckb.wire.Cell;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.ckb.wire.Since;
import dev.sluice.chain.ckb.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Blake2b256;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.spi.Trials;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What a signature, a digest or a message would be under each usual mistake, in the order in which to try them. */
final class Variants {
    /** No list below hashes the witnesses more often than this. */
    private static final int MOST_PASSES = 40;
    /** How many of the last cell deps to try the transaction without. */
    private static final int MAX_CELL_DEPS = 8;
    private static final String STANDARD_PERSONALIZATION = "ckb-default-hash";
    private static final String QUANTUM_PERSONALIZATION = "ckb-sphincs+-msg";
    private static final String NO_PERSONALIZATION = "\0".repeat(16);
    /** The first header byte of each address type that gives another id. */
    private static final int[] ADDRESS_TYPES = {31, 27, 35};

    private final Bytes right;
    private final Map<Bytes, Mistake> mistakes = new LinkedHashMap<>();

    private Variants(Bytes right) {
        this.right = right;
    }

    /** The first mistake whose variant passes the test. */
    Optional<Mistake> find(Predicate<Bytes> isProved) {
        return mistakes.entrySet().stream().filter(entry -> isProved.test(entry.getKey())).map(Map.Entry::getValue)
                .findFirst();
    }

    Set<Bytes> values() {
        return mistakes.keySet();
    }

    /** The same r and s, with the recovery id as the signer may have meant it. */
    static Variants reencodings(SingleKeyAuth auth, Bytes signature) {
        var variants = new Variants(signature);
        int first = signature.at(0);
        int last = signature.at(signature.length() - 1);
        Bytes beforeLast = signature.slice(0, signature.length() - 1);
        Bytes afterFirst = signature.slice(1);
        if (auth.hasHeader()) {
            for (int type : ADDRESS_TYPES) {
                if (hasRecoveryId(first)) {
                    variants.add(first <= 3 ? Mistake.RECOVERY_ID_OFFSET : Mistake.WRONG_ADDRESS_TYPE,
                            Encoding.join(Encoding.octets(type + recoveryId(first)), afterFirst));
                }
                if (hasRecoveryId(last)) {
                    variants.add(Mistake.RSV_ORDER,
                            Encoding.join(Encoding.octets(type + recoveryId(last)), beforeLast));
                }
                for (int id = 0; id < 2; id++) {
                    variants.add(Mistake.WRONG_RECOVERY_ID, Encoding.join(Encoding.octets(type + id), afterFirst));
                }
            }
            return variants;
        }
        if (hasRecoveryId(last)) {
            variants.add(Mistake.RECOVERY_ID_OFFSET, Encoding.join(beforeLast, Encoding.octets(recoveryId(last))));
        }
        if (hasRecoveryId(first)) {
            variants.add(Mistake.VRS_ORDER, Encoding.join(afterFirst, Encoding.octets(recoveryId(first))));
        }
        for (int id = 0; id < 2; id++) {
            variants.add(Mistake.WRONG_RECOVERY_ID, Encoding.join(beforeLast, Encoding.octets(id)));
        }
        return variants;
    }

    /** ECDSA digests that a signer might make from the right message. */
    static Variants digests(SingleKeyAuth auth, Bytes message) {
        Bytes digest = auth.digest(message);
        var variants = new Variants(digest);
        variants.add(Mistake.HASHED_AGAIN, CkbHash.of(digest));
        variants.add(Mistake.HASHED_AGAIN, Bytes.wrap(digest.read(Hashes::sha256)));
        for (SingleKeyAuth other : SingleKeyAuth.values()) {
            variants.add(Mistake.WRONG_MESSAGE_PREFIX, other.digest(message));
            for (Bytes text : List.of(message, Encoding.ascii(message.toHex()),
                    Encoding.ascii("0x" + message.toHex()))) {
                variants.add(Mistake.WRONG_MESSAGE_PREFIX, other.walletDigest(text));
            }
        }
        return variants;
    }

    /** Wrong sighash-all messages, where the right one has this placeholder for a lock field. */
    static Variants sighashMessages(ScriptGroup group, WitnessArgs witness, Bytes placeholder,
            List<Bytes> wrongPlaceholders, Trials trials) {
        chargeForHashing(group, trials);
        Bytes txId = group.resolved().tx().id();
        Bytes first = witness.withLock(placeholder);
        var variants = new Variants(SighashAll.message(group, first));
        variants.add(Mistake.TX_HASH_ONLY, txId);
        variants.add(Mistake.TX_HASH_ONLY, CkbHash.of(txId));
        for (Bytes unprepared : List.of(Bytes.EMPTY, witness.withLock(Bytes.EMPTY),
                Encoding.table(List.of(Bytes.EMPTY, witness.inputTypeSlice(), witness.outputTypeSlice())))) {
            variants.add(Mistake.MISSING_PLACEHOLDER, SighashAll.message(group, unprepared));
        }
        wrongPlaceholders.forEach(
                wrong -> variants.add(Mistake.WRONG_PLACEHOLDER, SighashAll.message(group, witness.withLock(wrong))));
        variants.add(Mistake.WRONG_PLACEHOLDER, SighashAll.message(group, placeholder));
        withoutTypeFields(witness).forEach(earlier -> variants.add(Mistake.WITNESS_FIELDS_ADDED,
                SighashAll.message(group, earlier.withLock(placeholder))));
        variants.addWitnessLists(group, others -> SighashAll.message(txId, first, others));
        variants.addEarlierIds(group, id -> SighashAll.message(id, first, group.otherWitnesses()));

        List<Bytes> all = Stream.concat(Stream.of(first), group.otherWitnesses().stream()).toList();
        List<IntFunction<Bytes>> wrongLengths = List.of(Encoding::u32, _ -> Bytes.EMPTY,
                length -> Encoding.u64(Long.reverseBytes(length)));
        wrongLengths.forEach(length -> variants.add(Mistake.WRONG_LENGTH_PREFIX,
                hash(STANDARD_PERSONALIZATION, List.of(txId), all, length)));
        variants.add(Mistake.WRONG_PERSONALIZATION, hash(NO_PERSONALIZATION, List.of(txId), all, Encoding::u64));
        return variants;
    }

    /** Wrong forms of CKB_TX_MESSAGE_ALL. */
    static Variants quantumMessages(ScriptGroup group, WitnessArgs witness, Trials trials) {
        ResolvedTransaction resolved = group.resolved();
        chargeForHashing(group, trials);
        trials.chargeBytes((MAX_CELL_DEPS + 3) * resolved.spentBytes());
        Bytes txId = resolved.tx().id();
        List<Bytes> others = group.otherWitnesses();
        var variants = new Variants(resolved.quantumMessage(witness, others));
        variants.add(Mistake.TX_HASH_ONLY, txId);
        variants.add(Mistake.SIGHASH_MESSAGE,
                SighashAll.message(group, witness.withLock(Encoding.zeros(witness.lock().length()))));
        withoutTypeFields(witness).forEach(
                earlier -> variants.add(Mistake.WITNESS_FIELDS_ADDED, resolved.quantumMessage(earlier, others)));
        variants.addWitnessLists(group, list -> resolved.quantumMessage(witness, list));

        List<Bytes> sized = Stream
                .concat(Stream.of(witness.inputTypeSlice(), witness.outputTypeSlice()), others.stream()).toList();
        for (String personalization : List.of(STANDARD_PERSONALIZATION, NO_PERSONALIZATION)) {
            variants.add(Mistake.WRONG_PERSONALIZATION,
                    hash(personalization, idAndSpent(txId, resolved, Cell::data), sized, Encoding::u32));
        }
        variants.add(Mistake.SPENT_DATA_LEFT_OUT,
                hash(QUANTUM_PERSONALIZATION, idAndSpent(txId, resolved, _ -> Bytes.EMPTY), sized, Encoding::u32));
        variants.addEarlierIds(group,
                id -> hash(QUANTUM_PERSONALIZATION, idAndSpent(id, resolved, Cell::data), sized, Encoding::u32));
        return variants;
    }

    /** Adds the messages over other lists of witnesses than the one that the lock hashes after the first. */
    private void addWitnessLists(ScriptGroup group, Function<List<Bytes>, Bytes> messageOver) {
        List<Bytes> all = group.resolved().tx().witnesses();
        List<Bytes> others = group.otherWitnesses();
        List<Bytes> extra = group.resolved().extraWitnesses();
        for (List<Bytes> fewer : List.of(List.<Bytes>of(), others.subList(0, others.size() - extra.size()), extra,
                others.stream().filter(witness -> !witness.isEmpty()).toList())) {
            add(Mistake.WITNESSES_LEFT_OUT, messageOver.apply(fewer));
        }
        List<Bytes> padded = Stream.concat(
                group.inputs().stream().skip(1).map(input -> input < all.size() ? all.get(input) : Bytes.EMPTY),
                extra.stream()).toList();
        add(Mistake.EXTRA_WITNESSES, messageOver.apply(padded));
        add(Mistake.EXTRA_WITNESSES, messageOver.apply(all.subList(group.inputs().getFirst() + 1, all.size())));
    }

    /** Adds the messages for the ids that the transaction had before a usual last change. */
    private void addEarlierIds(ScriptGroup group, UnaryOperator<Bytes> messageFor) {
        Transaction tx = group.resolved().tx();
        for (int i = Math.max(0, tx.cellDeps().size() - MAX_CELL_DEPS); i < tx.cellDeps().size(); i++) {
            List<Bytes> fewer = new ArrayList<>(tx.cellDeps());
            fewer.remove(i);
            add(Mistake.CELL_DEP_ADDED, messageFor.apply(tx.idWith(fewer, tx.inputs())));
        }
        List<Transaction.Input> unset = tx.inputs().stream()
                .map(input -> new Transaction.Input(Since.NONE, input.outPoint())).toList();
        add(Mistake.SINCE_CHANGED, messageFor.apply(tx.idWith(tx.cellDeps(), unset)));
    }

    private void add(Mistake mistake, Bytes variant) {
        if (!variant.equals(right)) {
            mistakes.putIfAbsent(variant, mistake);
        }
    }

    /** Whether the byte is a bare recovery id, or one with an offset that Ethereum or BIP-137 adds. */
    private static boolean hasRecoveryId(int value) {
        return value <= 3 || (value >= SingleKeyAuth.FIRST_HEADER && value <= SingleKeyAuth.LAST_HEADER);
    }

    private static int recoveryId(int value) {
        return value <= 3 ? value : (value - SingleKeyAuth.FIRST_HEADER) % 4;
    }

    private static List<WitnessArgs> withoutTypeFields(WitnessArgs witness) {
        return List.of(witness.withTypeSlices(Bytes.EMPTY, Bytes.EMPTY),
                witness.withTypeSlices(witness.inputTypeSlice(), Bytes.EMPTY),
                witness.withTypeSlices(Bytes.EMPTY, witness.outputTypeSlice()));
    }

    private static List<Bytes> idAndSpent(Bytes txId, ResolvedTransaction resolved, Function<Cell, Bytes> dataOf) {
        List<Bytes> parts = new ArrayList<>(List.of(txId));
        for (Cell cell : resolved.spent()) {
            Bytes data = dataOf.apply(cell);
            parts.addAll(List.of(cell.output(), Encoding.u32(data.length()), data));
        }
        return parts;
    }

    /** Hashes the plain parts, and then each of the sized parts after its length. */
    private static Bytes hash(String personalization, List<Bytes> plain, List<Bytes> sized, IntFunction<Bytes> length) {
        var hash = new Blake2b256(personalization);
        plain.forEach(part -> part.writeTo(hash::update));
        for (Bytes part : sized) {
            length.apply(part.length()).writeTo(hash::update);
            part.writeTo(hash::update);
        }
        return Bytes.wrap(hash.finish());
    }

    private static void chargeForHashing(ScriptGroup group, Trials trials) {
        trials.chargeBytes(MOST_PASSES * ResolvedTransaction.hashedSize(group.resolved().tx().witnesses()));
    }
}
