package dev.sluice.chain.oasis.cbor;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;

/** Steps through CBOR items (RFC 8949), rejecting any that no node takes. It never allocates a declared length. */
final class Scanner {
    private static final int MAX_DEPTH = 32;
    private static final int LOW_BITS = 31;
    private static final int EIGHT_BYTES_FOLLOW = 27;
    private static final int INDEFINITE = 31;
    private static final int LEAST_TWO_BYTE_SIMPLE = 32;

    private final Bytes input;
    private final String subject;
    private int position;

    Scanner(Bytes input, String subject) {
        this.input = input;
        this.subject = subject;
    }

    /** Checks that the input starts with a whole item, and goes back to its start. */
    void checkItem() {
        if (input.isEmpty()) {
            throw malformed("is empty");
        }
        skip(1);
        position = 0;
    }

    /** The first byte of the next item. */
    int peek() {
        require(1);
        return input.at(position);
    }

    /** Reads an item's head. The result is unsigned: a value, a length or a count. */
    long argument() {
        int lowBits = peek() & LOW_BITS;
        if (lowBits > EIGHT_BYTES_FOLLOW) {
            throw refused(lowBits == INDEFINITE ? "an indefinite length or a break" : "a reserved CBOR head", position);
        }
        position++;
        if (lowBits < Major.ONE_BYTE_FOLLOWS) {
            return lowBits;
        }
        int width = require(1L << (lowBits - Major.ONE_BYTE_FOLLOWS));
        long value = 0;
        for (int i = 0; i < width; i++) {
            value = value << Byte.SIZE | input.at(position++);
        }
        return value;
    }

    /** Reads the head of an array or a map. Each entry takes at least a byte, which bounds the count. */
    int count() {
        return require(argument());
    }

    /** Reads a byte string or a text string. */
    Bytes string() {
        int length = count();
        position += length;
        return input.slice(position - length, position);
    }

    /** Reads any item, and returns its encoding. */
    Bytes item() {
        int start = position;
        skip(1);
        return input.slice(start, position);
    }

    RejectedException malformed(String problem) {
        return new RejectedException(Reason.MALFORMED_TRANSACTION, subject + " " + problem);
    }

    private void skip(int depth) {
        int start = position;
        int first = peek();
        Major major = Major.of(first);
        long argument = argument();
        switch (major) {
            case UNSIGNED, NEGATIVE -> {
            }
            case BYTES, TEXT -> position += require(argument);
            case ARRAY, MAP -> {
                if (depth > MAX_DEPTH) {
                    throw refused("more than " + MAX_DEPTH + " levels of arrays and maps", start);
                }
                for (int left = require(argument) * (major == Major.MAP ? 2 : 1); left > 0; left--) {
                    skip(depth + 1);
                }
            }
            case TAG -> throw refused("a CBOR tag", start);
            case SIMPLE -> {
                if ((first & LOW_BITS) == Major.ONE_BYTE_FOLLOWS && argument < LEAST_TWO_BYTE_SIMPLE) {
                    throw refused("an ill-formed simple value", start);
                }
            }
        }
    }

    private int require(long bytes) {
        if (bytes < 0 || bytes > input.length() - position) {
            throw malformed("is cut short: its " + input.length() + " bytes end inside a CBOR item");
        }
        return (int) bytes;
    }

    private RejectedException refused(String thing, int at) {
        return malformed("has " + thing + " at byte " + at);
    }
}
