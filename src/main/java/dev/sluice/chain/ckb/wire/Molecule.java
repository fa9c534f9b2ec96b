package dev.sluice.chain.ckb.wire;

import dev.sluice.core.Bytes;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits molecule values (RFC 8) into slices of themselves. It is strict, so that a value has exactly one encoding and a hash
 * of a slice is the hash of the value. Each {@code what} names the value for an error message.
 */
public final class Molecule {
    private static final int WORD = Integer.BYTES;

    private Molecule() {}

    public static long u32(Bytes bytes, int at) {
        return bytes.at(at) | bytes.at(at + 1) << 8 | bytes.at(at + 2) << 16 | (long) bytes.at(at + 3) << 24;
    }

    /** Unsigned, in a long's 64 bits. */
    public static long u64(Bytes bytes, int at) {
        return u32(bytes, at) | u32(bytes, at + WORD) << 32;
    }

    /** A little-endian number of any length, such as a token's u128. */
    public static BigInteger unsigned(Bytes bytes) {
        return new BigInteger(1, org.bouncycastle.util.Arrays.reverseInPlace(bytes.toArray()));
    }

    static Bytes fixed(Bytes value, int size, String what) throws MoleculeException {
        if (value.length() != size) {
            throw new MoleculeException(what, "has " + value.length() + " bytes, not " + size);
        }
        return value;
    }

    /** The content of a fixvec of bytes. */
    public static Bytes bytes(Bytes value, String what) throws MoleculeException {
        return fixvecBody(value, 1, what);
    }

    /** The content of an option of a fixvec of bytes, or null if it is absent. */
    public static @Nullable Bytes optionalBytes(Bytes value, String what) throws MoleculeException {
        return value.isEmpty() ? null : bytes(value, what);
    }

    static List<Bytes> fixvec(Bytes value, int itemSize, String what) throws MoleculeException {
        Bytes body = fixvecBody(value, itemSize, what);
        List<Bytes> items = new ArrayList<>(body.length() / itemSize);
        for (int at = 0; at < body.length(); at += itemSize) {
            items.add(body.slice(at, at + itemSize));
        }
        return items;
    }

    public static List<Bytes> dynvec(Bytes value, String what) throws MoleculeException {
        return items(value, itemCount(value, what), what);
    }

    /** The contents of a dynvec of fixvecs of bytes. */
    static List<Bytes> bytesVec(Bytes value, String what) throws MoleculeException {
        List<Bytes> contents = new ArrayList<>();
        String itemName = "an item of " + what;
        for (Bytes item : dynvec(value, what)) {
            contents.add(bytes(item, itemName));
        }
        return contents;
    }

    public static List<Bytes> table(Bytes value, int fields, String what) throws MoleculeException {
        int count = itemCount(value, what);
        if (count != fields) {
            throw new MoleculeException(what, "has " + count + " fields, not " + fields);
        }
        return items(value, count, what);
    }

    private static Bytes fixvecBody(Bytes value, int itemSize, String what) throws MoleculeException {
        long count = header(value, what);
        if (WORD + count * itemSize != value.length()) {
            throw new MoleculeException(what,
                    "declares " + count * itemSize + " bytes of items and has " + (value.length() - WORD));
        }
        return value.slice(WORD);
    }

    private static int itemCount(Bytes value, String what) throws MoleculeException {
        long total = header(value, what);
        if (total != value.length()) {
            throw new MoleculeException(what, "declares " + total + " bytes and has " + value.length());
        }
        if (total == WORD) {
            return 0;
        }
        if (total < 2 * WORD) {
            throw new MoleculeException(what, "ends within its first offset");
        }
        long first = u32(value, WORD);
        if (first % WORD != 0 || first < 2 * WORD || first > total) {
            throw new MoleculeException(what, "has an impossible first offset, " + first);
        }
        return (int) (first / WORD - 1);
    }

    private static List<Bytes> items(Bytes value, int count, String what) throws MoleculeException {
        List<Bytes> items = new ArrayList<>(count);
        for (int i = 1; i <= count; i++) {
            long from = u32(value, i * WORD);
            long to = i == count ? value.length() : u32(value, (i + 1) * WORD);
            if (to < from || to > value.length()) {
                throw new MoleculeException(what,
                        "has an item from offset " + from + " to " + to + ", in " + value.length() + " bytes");
            }
            items.add(value.slice((int) from, (int) to));
        }
        return items;
    }

    private static long header(Bytes value, String what) throws MoleculeException {
        if (value.length() < WORD) {
            throw new MoleculeException(what, "has " + value.length() + " bytes, too few for its 4-byte header");
        }
        return u32(value, 0);
    }
}
