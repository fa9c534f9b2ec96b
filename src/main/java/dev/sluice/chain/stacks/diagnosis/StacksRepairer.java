package dev.sluice.chain.stacks.diagnosis;

import dev.sluice.chain.stacks.rules.RecoverableSignature;
import dev.sluice.chain.stacks.rules.Role;
import dev.sluice.chain.stacks.rules.Sighash;
import dev.sluice.chain.stacks.rules.SpendingCondition;
import dev.sluice.chain.stacks.rules.SpendingCondition.Field;
import dev.sluice.chain.stacks.rules.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.crypto.Crypto;
import dev.sluice.crypto.secp256k1.Secp256k1;
import dev.sluice.spi.Changes;
import dev.sluice.spi.Repairer;
import dev.sluice.spi.Trials;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Repairs the origin and the sponsor. An address holds only a hash of its keys, so their order is searched for, and a
 * key whose only trace is a false signature is lost.
 */
public record StacksRepairer(Crypto crypto) implements Repairer {
    /** The version, the chain id and the authorization type. */
    private static final int HEADER_BYTES = 6;
    private static final int MAX_SUBSET_FIELDS = 14;
    private static final int MAX_ORDERED_FIELDS = 8;

    /** A field, its index as it was sent, and the key that it stands for. */
    private record Entry(int index, Field field, Bytes key) {}

    @Override
    public Draft repair(Submission submission, Trials trials) {
        Transaction tx = Transaction.decode(submission.tx());
        var out = new ByteArrayOutputStream();
        tx.canonical().slice(0, HEADER_BYTES).writeTo(out::write);
        var changes = new Changes();
        byte[] start = new Sighash().initial(tx);
        for (Role role : Role.values()) {
            SpendingCondition sent = role == Role.ORIGIN ? tx.origin() : tx.sponsor();
            if (sent != null) {
                Consumer<String> log = change -> changes.add(role.label() + ": " + change);
                var recovery = new KeyRecovery(role, withLowS(sent, log), start, crypto.secp256k1(), trials);
                SpendingCondition repaired = sent.withFields(
                        sent.mode().isOrderIndependent() ? rearranged(recovery, log) : withoutSurplus(recovery, log));
                repaired.encode().writeTo(out::write);
                start = new KeyRecovery(role, repaired, start, crypto.secp256k1(), trials).end();
            }
        }
        tx.canonical().slice(tx.bodyStart()).writeTo(out::write);
        return changes.isEmpty()
                ? Draft.unchanged(submission)
                : new Draft(Bytes.wrap(out.toByteArray()), changes.toList());
    }

    private static SpendingCondition withLowS(SpendingCondition condition, Consumer<String> log) {
        List<Field> fields = new ArrayList<>(condition.fields());
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            RecoverableSignature signature = field.isSignature() ? RecoverableSignature.of(field.body()) : null;
            if (signature != null && signature.numbers().hasHighS() && !signature.numbers().overflows()) {
                // Negating s mirrors the nonce's point, whose parity is the recovery id's low bit.
                fields.set(i, new Field(true, field.compressed(), Bytes.wrap(ByteBuffer.allocate(field.body().length())
                        .put((byte) (signature.recoveryId() ^ 1)).put(signature.numbers().withLowS().toCompact())
                        .array())));
                log.accept("lowered the high S of field " + i);
            }
        }
        return condition.withFields(fields);
    }

    /** In a sequential multisig only the last signatures can go, as each covers those before it. */
    private static List<Field> withoutSurplus(KeyRecovery recovery, Consumer<String> log) {
        List<Field> fields = new ArrayList<>(recovery.condition().fields());
        List<Bytes> keys = recovery.keys();
        if (recovery.isAccount(keys)) {
            recovery.signatures().stream().skip(recovery.condition().threshold()).forEach(i -> {
                boolean compressed = fields.get(i).compressed();
                fields.set(i, new Field(false, compressed,
                        compressed ? keys.get(i) : Bytes.wrap(Secp256k1.compressed(keys.get(i).toArray()))));
                log.accept("replaced the surplus signature in field " + i + " by its key");
            });
        }
        return fields;
    }

    /** The fields whose keys make up the account, in its order; or all of them, if there are none such. */
    private static List<Field> rearranged(KeyRecovery recovery, Consumer<String> log) {
        List<Field> fields = recovery.condition().fields();
        List<Bytes> keys = recovery.keys();
        if (recovery.isAccount(keys)) {
            return fields;
        }
        // A key keeps its first place, and its signature if it has one.
        Map<Bytes, Entry> byKey = new LinkedHashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            byKey.merge(keys.get(i), new Entry(i, fields.get(i), keys.get(i)),
                    (first, later) -> first.field().isSignature() || !later.field().isSignature() ? first : later);
        }
        byKey.remove(Bytes.EMPTY);
        List<Entry> found = arrangements(List.copyOf(byKey.values()))
                .filter(entries -> recovery.isAccount(entries.stream().map(Entry::key).toList()))
                .findFirst().orElse(null);
        if (found == null) {
            return fields;
        }
        List<Integer> kept = found.stream().map(Entry::index).toList();
        Map<Bytes, Integer> keptByKey = found.stream().collect(Collectors.toMap(Entry::key, Entry::index));
        for (int i = 0; i < fields.size(); i++) {
            if (keptByKey.getOrDefault(keys.get(i), -1) != i) {
                log.accept("dropped field " + i + (keptByKey.containsKey(keys.get(i))
                        ? ", which repeats a key"
                        : ", which is neither a key of the account nor a signature by one"));
            }
        }
        if (!kept.equals(kept.stream().sorted().toList())) {
            log.accept("put the fields in the order of the account's keys");
        }
        return found.stream().map(Entry::field).toList();
    }

    /** The likeliest come first: wallets keep the order of an account's keys, or sort them. */
    private static Stream<List<Entry>> arrangements(List<Entry> entries) {
        List<Entry> sorted = entries.stream().sorted(Comparator.comparing(Entry::key)).toList();
        Stream<List<Entry>> likely = Stream.of(entries, sorted)
                .flatMap(order -> Orders.subsets(order, MAX_SUBSET_FIELDS));
        return entries.size() > MAX_ORDERED_FIELDS
                ? likely
                : Stream.concat(likely, Orders.subsets(entries, MAX_ORDERED_FIELDS)
                        .flatMap(subset -> Orders.permutations(subset, MAX_ORDERED_FIELDS)));
    }
}
