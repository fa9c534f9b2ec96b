package dev.sluice.chain.oasis.cbor;

/** CBOR's major types, in the order of their numbers. */
enum Major {
    UNSIGNED("an unsigned integer"),
    NEGATIVE("a negative integer"),
    BYTES("a byte string"),
    TEXT("text"),
    ARRAY("an array"),
    MAP("a map"),
    TAG("a tag"),
    SIMPLE("a float or a simple value");

    static final int SHIFT = 5;
    /** From this value up, the low bits of an item's first byte say that 1, 2, 4 or 8 bytes of argument follow. */
    static final int ONE_BYTE_FOLLOWS = 24;

    private static final Major[] ALL = values();

    private final String words;

    Major(String words) {
        this.words = words;
    }

    static Major of(int firstByte) {
        return ALL[firstByte >>> SHIFT];
    }

    @SuppressWarnings("EnumOrdinal") // The order is the standard's.
    int firstByte(int lowBits) {
        return ordinal() << SHIFT | lowBits;
    }

    String words() {
        return words;
    }
}
