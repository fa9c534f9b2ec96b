package dev.sluice.spi;

import java.util.List;
import java.util.Locale;

/**
 * What a transaction uses up. A chain can confirm only one of two transactions that share a claim.
 *
 * @param names each {@code txId:index} of an output, or {@code address:nonce} of an account
 */
public record Claims(Kind kind, List<String> names) {
    public static final Claims NONE = outputs(List.of());

    public enum Kind {
        OUTPUT, NONCE;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Kind of(String label) {
            return valueOf(label.toUpperCase(Locale.ROOT));
        }
    }

    public static Claims outputs(List<String> names) {
        return new Claims(Kind.OUTPUT, names);
    }

    public static Claims nonces(List<String> names) {
        return new Claims(Kind.NONCE, names);
    }

    /** Joins a txId and an index, or an address and a nonce. The number is unsigned. */
    public static String name(String owner, long number) {
        return owner + ":" + Long.toUnsignedString(number);
    }
}
