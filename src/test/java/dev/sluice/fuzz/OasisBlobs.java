package dev.sluice.fuzz;

import dev.sluice.chain.oasis.cbor.CborWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Oasis signs blobs within blobs: a descriptor in a transaction in an envelope. Here each is free to change its length.
 * The first and last parts stand around a byte string, which the parts between them make up in the same way.
 */
final class OasisBlobs {
    private static final String BLOB = "untrusted_raw_value";

    private OasisBlobs() {}

    static Stream<byte[]> seeds() {
        return Seeds.of("oasis").filter(each -> Oracle.DEFAULT.judge(each).txId() != null)
                .map(each -> Parts.join(peel(each.tx())));
    }

    static void check(byte[] input) {
        Oracle.DEFAULT.check(Submission.of("oasis", nest(new Parts(input).from(0)), List.of()));
    }

    private static List<Bytes> peel(Bytes outer) {
        int name = Parts.text(outer).indexOf(BLOB);
        if (name < 0) {
            return List.of(outer);
        }
        int start = name + BLOB.length();
        // A byte string's head holds a length below 24 itself, or else says how many bytes of length follow.
        int small = outer.at(start) & 31;
        int from = start + 1 + (small < 24 ? 0 : 1 << (small - 24));
        int to = from + (small < 24 ? small : new BigInteger(1, outer.slice(start + 1, from).toArray()).intValue());
        List<Bytes> parts = new ArrayList<>(peel(outer.slice(from, to)));
        parts.addFirst(outer.slice(0, start));
        parts.addLast(outer.slice(to));
        return parts;
    }

    private static Bytes nest(List<Bytes> parts) {
        Bytes inner = parts.get(parts.size() / 2);
        for (int i = parts.size() / 2 - 1; i >= 0; i--) {
            inner = new CborWriter().encoded(parts.get(i)).bytes(inner).encoded(parts.get(parts.size() - 1 - i))
                    .toBytes();
        }
        return inner;
    }
}
