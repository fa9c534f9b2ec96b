package dev.sluice.chain.oasis.cbor;

import dev.sluice.core.Bytes;
import dev.sluice.spi.RejectedException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads one item as typed values, and ignores any bytes after it. Wherever a value is expected, {@code null} and
 * {@code undefined} read as zero or empty. Every fault is a {@link RejectedException}.
 */
public final class CborReader {
    private static final int FIRST_SIMPLE = 0xe0;
    private static final int FALSE = 0xf4;
    private static final int TRUE = 0xf5;
    private static final int NULL = 0xf6;
    private static final int UNDEFINED = 0xf7;
    private static final int TWO_BYTE_SIMPLE = 0xf8;
    private static final int NAME_BYTES_SHOWN = 40;

    /** The entries of a map that is read as a structure. Read each field's value before asking for the next. */
    public final class Fields {
        private final List<String> names;
        private int left;
        private int seen;

        private Fields(List<String> names, int count) {
            this.names = names;
            this.left = count;
        }

        public boolean hasNext() {
            return left > 0;
        }

        /** The next field's name, as the structure spells it. */
        public String next() {
            left--;
            if (nextMajor() != Major.TEXT) {
                throw malformed("has a field name that is " + nextMajor().words() + ", not text");
            }
            Bytes name = scanner.string();
            for (int i = 0; i < names.size(); i++) {
                if (spells(name, names.get(i))) {
                    field = names.get(i);
                    if ((seen & 1 << i) != 0) {
                        throw malformed("has the field '" + field + "' twice");
                    }
                    seen |= 1 << i;
                    return field;
                }
            }
            throw malformed("has an unknown field '"
                    + lossyText(name.slice(0, Math.min(NAME_BYTES_SHOWN, name.length()))) + "'"
                    + (names.isEmpty() ? "" : ", not one of " + String.join(", ", names)));
        }
    }

    private final Scanner scanner;
    private String field = "";

    /** The subject names the item in messages, such as "the envelope". */
    public CborReader(Bytes input, String subject) {
        this.scanner = new Scanner(input, subject);
        scanner.checkItem();
    }

    /** Opens a structure with at most 32 fields. They may come in any order and any ASCII case, or be left out. */
    public Fields fields(List<String> names) {
        return new Fields(names, count(Major.MAP));
    }

    /** Runs the reader once for each element of an array. */
    public void each(Consumer<CborReader> element) {
        for (int left = count(Major.ARRAY); left > 0; left--) {
            element.accept(this);
        }
    }

    /** An integer that fits that many bits. With 64, the result is to be taken as unsigned. */
    public long unsigned(int bits) {
        if (skipNull()) {
            return 0;
        }
        int first = scanner.peek();
        boolean unassignedSimple = (first >= FIRST_SIMPLE && first < FALSE) || first == TWO_BYTE_SIMPLE;
        if (!unassignedSimple) {
            expect(Major.UNSIGNED);
        }
        return fitting(scanner.argument(), bits);
    }

    public long signed() {
        return nextMajor() == Major.NEGATIVE ? ~fitting(scanner.argument(), Long.SIZE - 1) : unsigned(Long.SIZE - 1);
    }

    public boolean flag() {
        if (skipNull()) {
            return false;
        }
        int first = scanner.peek();
        if (first != FALSE && first != TRUE) {
            throw wrongType("true or false");
        }
        skip();
        return first == TRUE;
    }

    public String text() {
        if (skipNull()) {
            return "";
        }
        expect(Major.TEXT);
        Bytes bytes = scanner.string();
        String text = lossyText(bytes);
        // Bad bytes become U+FFFD, which good text may hold too.
        if (text.indexOf('\ufffd') >= 0 && !isUtf8(bytes)) {
            throw malformed("has text that is not UTF-8" + place());
        }
        return text;
    }

    /** A byte string of any length, or an array of its bytes. */
    public Bytes bytes() {
        if (nextMajor() == Major.ARRAY) {
            int count = scanner.count();
            return elements(count, count);
        }
        if (skipNull()) {
            return Bytes.EMPTY;
        }
        expect(Major.BYTES);
        return scanner.string();
    }

    /** A byte string of exactly that length, or an array, which is cut or filled with zeros. */
    public Bytes bytes(int length) {
        if (!atByteString()) {
            if (nextMajor() != Major.ARRAY && !atNull()) {
                throw wrongType(Major.BYTES.words());
            }
            return elements(count(Major.ARRAY), length);
        }
        Bytes bytes = scanner.string();
        if (bytes.length() != length) {
            throw malformed("has " + bytes.length() + " bytes" + place() + ", not " + length);
        }
        return bytes;
    }

    /** A big-endian amount. A node decodes it as a struct without fields, so it takes an empty map but no array. */
    public Bytes quantity() {
        if (atByteString()) {
            return scanner.string();
        }
        Major found = nextMajor();
        if (!skipNull() && !(found == Major.MAP && scanner.count() == 0)) {
            throw malformed("has " + found.words() + place() + ", not " + Major.BYTES.words());
        }
        return Bytes.EMPTY;
    }

    /** Any item, still encoded. */
    public Bytes item() {
        return scanner.item();
    }

    public boolean atByteString() {
        return nextMajor() == Major.BYTES;
    }

    public RejectedException malformed(String problem) {
        return scanner.malformed(problem);
    }

    private Bytes elements(int count, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < count; i++) {
            if (i < length) {
                bytes[i] = (byte) unsigned(Byte.SIZE);
            } else {
                skip();
            }
        }
        return Bytes.wrap(bytes);
    }

    private int count(Major container) {
        if (skipNull()) {
            return 0;
        }
        expect(container);
        return scanner.count();
    }

    private long fitting(long value, int bits) {
        if (bits < Long.SIZE && value >>> bits != 0) {
            throw malformed("has a number" + place() + " that does not fit " + bits + " bits");
        }
        return value;
    }

    private boolean atNull() {
        int first = scanner.peek();
        return first == NULL || first == UNDEFINED;
    }

    private boolean skipNull() {
        boolean isNull = atNull();
        if (isNull) {
            skip();
        }
        return isNull;
    }

    private void skip() {
        var _ = scanner.item();
    }

    private Major nextMajor() {
        return Major.of(scanner.peek());
    }

    private void expect(Major major) {
        if (nextMajor() != major) {
            throw wrongType(major.words());
        }
    }

    private RejectedException wrongType(String expected) {
        return malformed((field.isEmpty() ? "is " : "has ") + nextMajor().words() + place() + ", not " + expected);
    }

    private String place() {
        return field.isEmpty() ? "" : " at '" + field + "'";
    }

    private static boolean spells(Bytes bytes, String name) {
        if (bytes.length() != name.length()) {
            return false;
        }
        for (int i = 0; i < name.length(); i++) {
            if (lowerCase(bytes.at(i)) != lowerCase(name.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private static int lowerCase(int c) {
        return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }

    private static String lossyText(Bytes bytes) {
        return bytes.read((array, offset, length) -> new String(array, offset, length, StandardCharsets.UTF_8));
    }

    private static boolean isUtf8(Bytes bytes) {
        try {
            var _ = StandardCharsets.UTF_8.newDecoder().decode(bytes.asBuffer());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
