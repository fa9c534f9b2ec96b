package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.core.Bytes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Several byte strings in one input. A mark stands between them, since lengths would not survive an insertion. */
final class Parts {
    private static final String MARK = "<~~>";

    private final List<Bytes> parts;

    Parts(byte[] input) {
        parts = Arrays.stream(new String(input, ISO_8859_1).split(MARK, -1)).map(Parts::bytes).toList();
    }

    static byte[] join(List<Bytes> parts) {
        return parts.stream().map(Parts::text).collect(Collectors.joining(MARK)).getBytes(ISO_8859_1);
    }

    static byte[] prefixed(int first, byte[] rest) {
        return org.bouncycastle.util.Arrays.prepend(rest, (byte) first);
    }

    static Bytes bytes(String text) {
        return Bytes.wrap(text.getBytes(ISO_8859_1));
    }

    static String text(Bytes bytes) {
        return new String(bytes.toArray(), ISO_8859_1);
    }

    int count() {
        return parts.size();
    }

    /** Empty past the end. */
    Bytes get(int index) {
        return index < parts.size() ? parts.get(index) : Bytes.EMPTY;
    }

    List<Bytes> from(int index) {
        return parts.subList(Math.min(index, parts.size()), parts.size());
    }
}
