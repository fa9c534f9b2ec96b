package dev.sluice.chain.bitcoin.importer;

import dev.sluice.chain.bitcoin.wire.WireReader;
import dev.sluice.core.Bytes;
import dev.sluice.json.ImportException;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One of a PSBT's key-value maps. A key is a type and, for some types, key data such as a public key. */
final class PsbtMap {
    private final String name;
    private final Map<Bytes, Bytes> values = new TreeMap<>();

    private PsbtMap(String name) {
        this.name = name;
    }

    /** {@code name} opens the map's errors, such as "input 0 of the PSBT". */
    static PsbtMap read(WireReader reader, String name) {
        var map = new PsbtMap(name);
        for (Bytes key = reader.sizedBytes("a PSBT key"); !key.isEmpty(); key = reader.sizedBytes("a PSBT key")) {
            if (map.values.put(key, reader.sizedBytes("a PSBT value")) != null) {
                throw map.fault("has a key of type " + key.slice(0, 1) + " twice");
            }
        }
        return map;
    }

    boolean has(int type) {
        return get(type) != null;
    }

    @Nullable
    Bytes get(int type) {
        return values.get(Bytes.wrap(new byte[]{(byte) type}));
    }

    /** The values of a type that has key data, sorted by that data. */
    Map<Bytes, Bytes> all(int type) {
        Map<Bytes, Bytes> found = new TreeMap<>();
        values.forEach((key, value) -> {
            if (key.length() > 1 && key.at(0) == type) {
                found.put(key.slice(1), value);
            }
        });
        return found;
    }

    Bytes required(int type, String what) {
        Bytes value = get(type);
        if (value == null) {
            throw fault("has no " + what);
        }
        return value;
    }

    Bytes fixed(int type, int length, String what) {
        Bytes value = required(type, what);
        if (value.length() != length) {
            throw fault("has " + value.length() + " bytes for its " + what + ", not " + length);
        }
        return value;
    }

    /** A little-endian number of four or eight bytes. */
    long number(int type, int length, String what) {
        var reader = new WireReader(fixed(type, length, what));
        return length == Long.BYTES ? reader.int64(what) : reader.uint32(what);
    }

    long uint32(int type, long ifAbsent) {
        return has(type) ? number(type, Integer.BYTES, "field of type %02x".formatted(type)) : ifAbsent;
    }

    long count(int type, String what) {
        var reader = new WireReader(required(type, what));
        long count = reader.compactSize("the " + what);
        reader.requireEnd("the " + what);
        return count;
    }

    ImportException fault(String problem) {
        return new ImportException(name + " " + problem);
    }
}
