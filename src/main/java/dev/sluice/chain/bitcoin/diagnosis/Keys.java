package dev.sluice.chain.bitcoin.diagnosis;

import dev.sluice.chain.bitcoin.interpreter.Taproot;
import dev.sluice.chain.bitcoin.lock.Lock;
import dev.sluice.chain.bitcoin.lock.Template;
import dev.sluice.chain.bitcoin.script.ScriptReader;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import dev.sluice.crypto.secp256k1.Secp256k1;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds public keys in scripts and witnesses, and converts them. */
final class Keys {
    private static final int X_BYTES = 32;
    private static final int CONTROL_HEAD_BYTES = 33;

    private Keys() {}

    /** The keys that may sign for a lock. A key that is shown for a hash counts only if it has that hash. */
    static List<Bytes> of(Lock lock) {
        List<Bytes> items = Objects.requireNonNullElse(lock.items(), List.of());
        return switch (lock.template()) {
            case Template.Key(Bytes key) -> List.of(key);
            case Template.KeyHash(Bytes hash) -> items.stream().filter(item -> hash160(item).equals(hash)).limit(1)
                    .toList();
            case Template.Multisig multisig -> multisig.keys();
            case Template.Other _ -> pushes(lock.script()).filter(Keys::isKey).distinct().toList();
        };
    }

    /** Whatever may be a key in an input, in the scripts that it shows, or in the output that it spends. */
    static Stream<Bytes> shownBy(Input input, Output spent) {
        return Stream.of(pushes(input.script()), input.witness().stream(), Stream.of(spent.script()))
                .flatMap(items -> items)
                .flatMap(item -> Stream.concat(Stream.of(item, internalKey(item)), pushes(item)))
                .filter(Keys::isKey);
    }

    static boolean isKey(Bytes item) {
        return item.length() == X_BYTES || (item.length() == 33 && (item.at(0) == 2 || item.at(0) == 3))
                || (item.length() == 65 && item.at(0) == 4);
    }

    static Bytes xOnly(Bytes key) {
        return key.length() == X_BYTES ? key : key.slice(1, 1 + X_BYTES);
    }

    /** The key after a taproot tweak with no scripts (BIP-86), compressed; empty if it is no key. */
    static Bytes tweaked(Bytes key, Secp256k1 curve) {
        if (!isKey(key)) {
            return Bytes.EMPTY;
        }
        byte[] x = xOnly(key).toArray();
        byte[] tweaked = curve.tweakAdd(x, Taproot.tweak(x, new byte[0]));
        return tweaked == null ? Bytes.EMPTY : Bytes.wrap(tweaked);
    }

    /** The same key in the encoding that has this hash, if that is not the encoding shown. */
    static Optional<Bytes> reencoded(Bytes key, Bytes hash, Secp256k1 curve) {
        return Stream.ofNullable(curve.uncompressed(key.toArray()))
                .flatMap(full -> Stream.of(Bytes.wrap(full), Bytes.wrap(Secp256k1.compressed(full))))
                .filter(other -> !other.equals(key) && hash160(other).equals(hash))
                .findFirst();
    }

    static Bytes hash160(Bytes key) {
        return Bytes.wrap(key.read(Hashes::hash160));
    }

    /** Empty unless the item has the form of a control block. */
    private static Bytes internalKey(Bytes item) {
        return item.length() >= CONTROL_HEAD_BYTES && Taproot.leafVersion(item) == Taproot.TAPSCRIPT_LEAF
                ? item.slice(1, CONTROL_HEAD_BYTES)
                : Bytes.EMPTY;
    }

    private static Stream<Bytes> pushes(Bytes script) {
        return Stream.iterate(new ScriptReader(script), ScriptReader::next, reader -> reader).map(ScriptReader::data);
    }
}
