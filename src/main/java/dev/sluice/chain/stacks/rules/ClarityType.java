package dev.sluice.chain.stacks.rules;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The type of a Clarity value. A node infers it while decoding, and refuses a value whose type is too large or a list
 * whose items have none in common. The factories and {@link #join} throw {@link RejectedException} for those.
 *
 * @param length the most bytes, code points or items, for the kinds that have them
 * @param inner an optional's content, a response's two sides, a list's item, or a tuple's fields in order of name
 * @param names a tuple's, sorted
 * @param size what the node charges for the largest value of the type
 * @param typeSize what it charges for the type itself
 */
record ClarityType(Kind kind, int length, List<ClarityType> inner, List<Bytes> names, long size, long typeSize) {
    static final int MAX_SIZE = 1 << 20;

    /** An undetermined type: the content of none, the other side of a response, or the item of an empty list. */
    static final ClarityType UNKNOWN = simple(Kind.UNKNOWN, 1);
    static final ClarityType INT = simple(Kind.INT, 16);
    static final ClarityType UINT = simple(Kind.UINT, 16);
    static final ClarityType BOOL = simple(Kind.BOOL, 1);
    static final ClarityType PRINCIPAL = simple(Kind.PRINCIPAL, 148);
    static final ClarityType NONE = optional(UNKNOWN);

    private static final int LENGTH_SIZE = 4;
    private static final int CODE_POINT_SIZE = 4;
    private static final int FIELD_SIZE = 2;

    enum Kind {
        UNKNOWN,
        INT,
        UINT,
        BOOL,
        PRINCIPAL,
        BUFFER,
        STRING_ASCII,
        STRING_UTF8,
        OPTIONAL,
        RESPONSE,
        LIST,
        TUPLE;

        String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** A buffer or a string. Its size may pass the limit, until it is put inside another value. */
    static ClarityType sequence(Kind kind, int length) {
        long size = LENGTH_SIZE + (long) length * (kind == Kind.STRING_UTF8 ? CODE_POINT_SIZE : 1);
        return new ClarityType(kind, length, List.of(), List.of(), size, 1 + LENGTH_SIZE);
    }

    static ClarityType optional(ClarityType content) {
        return compound(Kind.OPTIONAL, 0, List.of(content), List.of(), 1 + content.size, 1 + content.typeSize);
    }

    static ClarityType response(ClarityType ok, ClarityType err) {
        return compound(Kind.RESPONSE, 0, List.of(ok, err), List.of(), 1 + Math.max(ok.size, err.size),
                1 + ok.typeSize + err.typeSize);
    }

    static ClarityType list(int length, ClarityType item) {
        long typeSize = 1 + LENGTH_SIZE + item.typeSize;
        return compound(Kind.LIST, length, List.of(item), List.of(), length * item.size + typeSize, typeSize);
    }

    static ClarityType tuple(List<Bytes> names, List<ClarityType> fields) {
        long size = 0;
        long typeSize = 0;
        for (int i = 0; i < names.size(); i++) {
            int overhead = FIELD_SIZE + names.get(i).length();
            size += overhead + fields.get(i).size;
            typeSize += overhead + fields.get(i).typeSize;
        }
        return compound(Kind.TUPLE, 0, fields, names, size + typeSize, typeSize);
    }

    /** Widens a list's item type for one more item ({@code least_supertype}), in time linear in the later type. */
    ClarityType join(ClarityType later) {
        if (kind == Kind.UNKNOWN || later.kind == Kind.UNKNOWN) {
            return kind == Kind.UNKNOWN ? later : this;
        }
        if (kind != later.kind) {
            throw mismatch("a list mixes " + kind.label() + " with " + later.kind.label());
        }
        return switch (kind) {
            case UNKNOWN, INT, UINT, BOOL, PRINCIPAL -> this;
            case BUFFER, STRING_ASCII, STRING_UTF8 -> length >= later.length ? this : later;
            case OPTIONAL -> optional(joinInner(later, 0));
            case RESPONSE -> response(joinInner(later, 0), joinInner(later, 1));
            case LIST -> list(Math.max(length, later.length), joinInner(later, 0));
            case TUPLE -> joinTuple(later);
        };
    }

    private ClarityType joinInner(ClarityType later, int index) {
        return inner.get(index).join(later.inner.get(index));
    }

    /** The later tuple may have further fields, which stay out of the type. */
    private ClarityType joinTuple(ClarityType later) {
        List<ClarityType> fields = new ArrayList<>(names.size());
        int match = 0;
        for (int i = 0; i < names.size(); i++) {
            while (match < later.names.size() && !later.names.get(match).equals(names.get(i))) {
                match++;
            }
            if (match == later.names.size()) {
                throw mismatch("a tuple in a list lacks the field " + Names.quoted(names.get(i)) + " of the first");
            }
            fields.add(inner.get(i).join(later.inner.get(match++)));
        }
        return tuple(names, fields);
    }

    private static ClarityType simple(Kind kind, int size) {
        return new ClarityType(kind, 0, List.of(), List.of(), size, 1);
    }

    private static ClarityType compound(Kind kind, int length, List<ClarityType> inner, List<Bytes> names, long size,
            long typeSize) {
        if (size > MAX_SIZE) {
            throw NodeRejection.UNDECODABLE.rejection(Reason.LIMIT_EXCEEDED,
                    "a Clarity " + kind.label() + " has a type of size " + size + ", the limit is " + MAX_SIZE);
        }
        return new ClarityType(kind, length, inner, names, size, typeSize);
    }

    private static RejectedException mismatch(String problem) {
        return NodeRejection.UNDECODABLE.rejection(Reason.MALFORMED_TRANSACTION, problem);
    }
}
