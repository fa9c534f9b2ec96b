package dev.sluice.chain.generic.wire;

import dev.sluice.core.Bytes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the one valid encoding of {@code schemas/generic.avsc}, or throws {@link IllegalArgumentException}. */
public final class Encoder {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Encoder() {}

    public static Bytes encode(Transaction tx) {
        Encoder encoder = new Encoder().number(Transaction.VERSION).name(tx.network());
        return encoder.list(tx.inputs(), encoder::input).outputs(tx.outputs()).finish();
    }

    public static Bytes encode(Output output) {
        return new Encoder().output(output).finish();
    }

    Bytes finish() {
        return Bytes.wrap(out.toByteArray());
    }

    Encoder outputs(List<Output> outputs) {
        return list(outputs, this::output);
    }

    Encoder keySet(LockTerms.KeySet set) {
        number(set.required()).number(set.threshold()).list(set.keys(), this::key);
        out.write(set.exact() ? 1 : 0);
        return this;
    }

    Encoder name(String name) {
        return bytes(Bytes.wrap(Names.checked(name).getBytes(StandardCharsets.US_ASCII)));
    }

    Encoder hash(Bytes hash) {
        if (hash.length() != Digests.BYTES) {
            throw new IllegalArgumentException("an id or a set's hash has 32 bytes, not " + hash.length());
        }
        hash.writeTo(out::write);
        return this;
    }

    Encoder number(long value) {
        if (value < 0) {
            throw new IllegalArgumentException("a value, index or threshold must be 0 or more, not " + value);
        }
        long rest = value << 1;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            out.write((int) (rest & 0x7f) | 0x80);
        }
        out.write((int) rest);
        return this;
    }

    private void input(Input input) {
        hash(input.txId()).number(input.index()).list(input.arguments(), this::bytes);
        optional(input.set(), set -> number(set.position()).optional(set.shown(), this::keySet));
        list(input.signatures(), slot -> optional(slot.orElse(null), each -> key(each.key()).bytes(each.bytes())));
    }

    private Encoder output(Output output) {
        number(output.value());
        return switch (output.lock()) {
            case LockTerms.CheckSig lock -> number(0).key(lock.key()).number(lock.index());
            case LockTerms.CheckMultiSig lock ->
                number(1).number(lock.threshold()).list(lock.keys(), this::key).list(lock.indices(),
                        index -> number(index));
            case LockTerms.KeySet set -> number(2).keySet(set);
            case LockTerms.KeyGroup group -> number(3).name(group.name()).list(group.sets(), this::storedSet);
        };
    }

    private Encoder storedSet(LockTerms.StoredSet stored) {
        return stored instanceof LockTerms.KeySet set ? number(0).keySet(set) : number(1).hash(stored.hash());
    }

    private Encoder key(PublicKey key) {
        return number(PublicKey.SCHEMES.indexOf(key.scheme()) + 1L).bytes(key.bytes());
    }

    private Encoder bytes(Bytes bytes) {
        number(bytes.length());
        bytes.writeTo(out::write);
        return this;
    }

    private <T> void optional(@Nullable T value, Consumer<T> write) {
        number(value == null ? 0 : 1);
        if (value != null) {
            write.accept(value);
        }
    }

    private <T> Encoder list(List<T> items, Consumer<T> write) {
        if (!items.isEmpty()) {
            number(items.size());
            items.forEach(write);
        }
        return number(0);
    }
}
