package dev.sluice.chain.stacks.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.stacks.rules.ClarityType.Kind;
import dev.sluice.core.Bytes;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Reads Clarity values (SIP-005), keeping only their types, and puts tuples into canonical order. */
final class ClarityValues {
    static final int NONE = 0x09;

    private static final int INT = 0x00;
    private static final int UINT = 0x01;
    private static final int BUFFER = 0x02;
    private static final int TRUE = 0x03;
    private static final int FALSE = 0x04;
    private static final int ACCOUNT = 0x05;
    private static final int CONTRACT = 0x06;
    private static final int OK = 0x07;
    private static final int ERR = 0x08;
    private static final int SOME = 0x0a;
    private static final int LIST = 0x0b;
    private static final int TUPLE = 0x0c;
    private static final int ASCII = 0x0d;
    private static final int UTF8 = 0x0e;

    /** The nesting limit on the wire, which is half of the language's limit. */
    private static final int MAX_DEPTH = 16;
    private static final int MAX_CODE_POINTS = ClarityType.MAX_SIZE / 4;
    /** Each field adds 8 or more to its tuple's size. */
    private static final int MAX_FIELDS = ClarityType.MAX_SIZE / 8;
    private static final int LEAST_FIELD_BYTES = 3;
    private static final int INTEGER_BYTES = 16;

    /** An account, or a contract that the account deployed. */
    record Principal(Address address, boolean isContract) {}

    private record TupleField(Bytes name, ClarityType type, int from, int to) implements CanonicalForm.Span {}

    private final Reader in;
    private final CanonicalForm canonical;

    ClarityValues(Reader in, CanonicalForm canonical) {
        this.in = in;
        this.canonical = canonical;
    }

    ClarityType value() {
        return value(1);
    }

    Principal principal() {
        return principal(in.selector("the type of the recipient", ACCOUNT, CONTRACT));
    }

    private Principal principal(int type) {
        Address address = Address.read(in);
        if (type == CONTRACT) {
            Names.contractOfPrincipal(in);
        }
        return new Principal(address, type == CONTRACT);
    }

    private ClarityType value(int depth) {
        if (depth > MAX_DEPTH) {
            throw in.pastLimit("a Clarity value nests more than " + MAX_DEPTH + " deep");
        }
        int type = in.u8("a Clarity value");
        return switch (type) {
            case INT, UINT -> {
                in.skip(INTEGER_BYTES, "an integer");
                yield type == INT ? ClarityType.INT : ClarityType.UINT;
            }
            case TRUE, FALSE -> ClarityType.BOOL;
            case ACCOUNT, CONTRACT -> {
                principal(type);
                yield ClarityType.PRINCIPAL;
            }
            case BUFFER -> ClarityType.sequence(Kind.BUFFER, sequence("a buffer").length());
            case ASCII -> ascii();
            case UTF8 -> utf8();
            case NONE -> ClarityType.NONE;
            case SOME -> ClarityType.optional(value(depth + 1));
            case OK -> ClarityType.response(value(depth + 1), ClarityType.UNKNOWN);
            case ERR -> ClarityType.response(ClarityType.UNKNOWN, value(depth + 1));
            case LIST -> list(depth);
            case TUPLE -> tuple(depth);
            default -> throw in.malformed("a Clarity value has the unknown type " + type);
        };
    }

    private Bytes sequence(String what) {
        return in.bytes(in.count(what, 1, ClarityType.MAX_SIZE), what);
    }

    private ClarityType ascii() {
        Bytes text = sequence("an ASCII string");
        for (int i = 0; i < text.length(); i++) {
            int c = text.at(i);
            if ((c < ' ' || c > '~') && c != '\t' && c != '\n' && c != '\f' && c != '\r') {
                throw in.malformed("an ASCII string has the byte " + c + " at index " + i);
            }
        }
        return ClarityType.sequence(Kind.STRING_ASCII, text.length());
    }

    private ClarityType utf8() {
        Bytes text = sequence("a UTF-8 string");
        int codePoints;
        try {
            CharSequence decoded = text.read(
                    (array, offset, length) -> UTF_8.newDecoder().decode(ByteBuffer.wrap(array, offset, length)));
            codePoints = Character.codePointCount(decoded, 0, decoded.length());
        } catch (CharacterCodingException e) {
            throw in.malformed("a UTF-8 string is not valid UTF-8");
        }
        if (codePoints > MAX_CODE_POINTS) {
            throw in.pastLimit("a UTF-8 string has " + codePoints + " code points, the limit is " + MAX_CODE_POINTS);
        }
        return ClarityType.sequence(Kind.STRING_UTF8, codePoints);
    }

    private ClarityType list(int depth) {
        int length = in.count("a list", 1, ClarityType.MAX_SIZE);
        ClarityType item = ClarityType.UNKNOWN;
        for (int i = 0; i < length; i++) {
            item = item.join(value(depth + 1));
        }
        return ClarityType.list(length, item);
    }

    private ClarityType tuple(int depth) {
        int count = in.count("a tuple", LEAST_FIELD_BYTES, MAX_FIELDS);
        if (count == 0) {
            throw in.malformed("a tuple has no fields");
        }
        int start = in.position();
        List<TupleField> fields = new ArrayList<>();
        boolean sorted = true;
        for (int i = 0; i < count; i++) {
            int from = in.position();
            Bytes name = Names.name(in, "a tuple's field");
            sorted &= i == 0 || fields.getLast().name().compareTo(name) < 0;
            fields.add(new TupleField(name, value(depth + 1), from, in.position()));
        }
        if (!sorted) {
            fields.sort(Comparator.comparing(TupleField::name));
            canonical.reorder(start, in.position(), fields);
        }
        List<Bytes> names = new ArrayList<>(count);
        List<ClarityType> types = new ArrayList<>(count);
        for (TupleField field : fields) {
            if (!names.isEmpty() && names.getLast().equals(field.name())) {
                throw in.malformed("a tuple has the field " + Names.quoted(field.name()) + " twice");
            }
            names.add(field.name());
            types.add(field.type());
        }
        return ClarityType.tuple(names, types);
    }
}
