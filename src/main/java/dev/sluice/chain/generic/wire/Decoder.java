package dev.sluice.chain.generic.wire;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Reads what {@link Encoder} writes, and throws {@link RejectedException} for all else. Avro's own decoder would take
 * padded numbers and lists in several blocks, and so give one transaction many encodings.
 */
public final class Decoder {
    /** The longest list within an input or a lock. */
    public static final int MOST_ITEMS = 256;

    private static final int MOST_INPUTS_OR_OUTPUTS = 10_000;

    private final Bytes source;
    private final Reason malformed;
    private final String subject;
    private int at;

    private Decoder(Bytes source, Reason malformed, String subject) {
        this.source = source;
        this.malformed = malformed;
        this.subject = subject;
    }

    public static Transaction transaction(Bytes bytes) {
        Decoder decoder = new Decoder(bytes, Reason.MALFORMED_TRANSACTION, "the transaction");
        return decoder.whole(decoder.transaction());
    }

    /** The relay supplies spent outputs, so a fault in one is the record's and not the transaction's. */
    public static Output spentOutput(Bytes bytes) {
        Decoder decoder = new Decoder(bytes, Reason.MALFORMED_RECORD, "the spent output");
        return decoder.whole(decoder.output());
    }

    private <T> T whole(T value) {
        if (at < source.length()) {
            throw fault("it ends at byte " + at + " of " + source.length());
        }
        return value;
    }

    private Transaction transaction() {
        int version = integer();
        if (version != Transaction.VERSION) {
            throw fault("the version is " + version + ", and only " + Transaction.VERSION + " is known");
        }
        return new Transaction(name(), list("inputs", MOST_INPUTS_OR_OUTPUTS, this::input),
                list("outputs", MOST_INPUTS_OR_OUTPUTS, this::output));
    }

    private Input input() {
        return new Input(take(Digests.BYTES), integer(), list("arguments", MOST_ITEMS, this::bytes),
                isPresent() ? new Input.SetChoice(integer(), isPresent() ? keySet() : null) : null,
                list("signature slots", MOST_ITEMS, this::slot));
    }

    private Optional<Input.Signature> slot() {
        return isPresent() ? Optional.of(new Input.Signature(key(), bytes())) : Optional.empty();
    }

    private Output output() {
        return new Output(number(), switch (choice("kind of lock", 0, 3)) {
            case 0 -> new LockTerms.CheckSig(key(), integer());
            case 1 -> new LockTerms.CheckMultiSig(integer(), keys(), list("indices", MOST_ITEMS, this::integer));
            case 2 -> keySet();
            default -> new LockTerms.KeyGroup(name(), list("sets", MOST_ITEMS, this::storedSet));
        });
    }

    private LockTerms.StoredSet storedSet() {
        return choice("form of a set", 0, 1) == 0 ? keySet() : new LockTerms.SetHash(take(Digests.BYTES));
    }

    private LockTerms.KeySet keySet() {
        return new LockTerms.KeySet(integer(), integer(), keys(), flag());
    }

    private List<PublicKey> keys() {
        return list("keys", MOST_ITEMS, this::key);
    }

    private PublicKey key() {
        return new PublicKey(PublicKey.SCHEMES.get(choice("scheme", 1, PublicKey.SCHEMES.size()) - 1), bytes());
    }

    private String name() {
        String name = new String(bytes().toArray(), StandardCharsets.US_ASCII);
        if (!Names.isValid(name)) {
            throw fault("a name must be " + Names.RULE);
        }
        return name;
    }

    private <T> List<T> list(String what, int most, Supplier<T> item) {
        long count = number();
        if (count == 0) {
            return List.of();
        }
        if (count > source.length() - at) {
            throw fault("it is too short for " + count + " " + what);
        }
        if (count > most) {
            throw new RejectedException(Reason.LIMIT_EXCEEDED,
                    subject + " has a list of " + count + " " + what + ", the format allows " + most);
        }
        List<T> items = new ArrayList<>((int) count);
        while (items.size() < count) {
            items.add(item.get());
        }
        if (number() != 0) {
            throw fault("the " + what + " must come in one block, closed by a zero");
        }
        return items;
    }

    private boolean isPresent() {
        return choice("tag of an optional value", 0, 1) == 1;
    }

    private int choice(String what, int least, int most) {
        long code = number();
        if (code < least || code > most) {
            throw fault("the " + what + " is " + code + ", not from " + least + " to " + most);
        }
        return (int) code;
    }

    private int integer() {
        return choice("number", 0, Integer.MAX_VALUE);
    }

    private long number() {
        long zigzag = 0;
        for (int shift = 0;; shift += 7) {
            int next = nextByte();
            if (shift == 63 && next > 1) {
                throw fault("a number has more than 64 bits");
            }
            if (shift > 0 && next == 0) {
                throw fault("a number is not in its shortest form");
            }
            zigzag |= (long) (next & 0x7f) << shift;
            if (next < 0x80) {
                break;
            }
        }
        if ((zigzag & 1) != 0) {
            throw fault("a number is negative");
        }
        return zigzag >>> 1;
    }

    private boolean flag() {
        int value = nextByte();
        if (value > 1) {
            throw fault("a boolean is " + value + ", not 0 or 1");
        }
        return value == 1;
    }

    private Bytes bytes() {
        return take(number());
    }

    private int nextByte() {
        return source.at(skip(1));
    }

    private Bytes take(long length) {
        int start = skip(length);
        return source.slice(start, at);
    }

    /** Skips bytes, and returns the position before them. */
    private int skip(long length) {
        if (length > source.length() - at) {
            throw fault("it is cut short");
        }
        int start = at;
        at += (int) length;
        return start;
    }

    private RejectedException fault(String problem) {
        return new RejectedException(malformed, subject + ", after " + at + " bytes: " + problem);
    }
}
