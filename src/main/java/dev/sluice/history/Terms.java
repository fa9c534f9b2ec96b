package dev.sluice.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.KeyReport;
import dev.sluice.core.LockReport;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * The numbers under which an entry is indexed. A txId gives its first digits, so that a prefix is a range. Any other
 * text gives a negative checksum. Terms may collide, so each entry found is then tested against the query.
 */
final class Terms {
    private static final int TX_ID_DIGITS = 11;

    record Range(long least, long most) {}

    private Terms() {}

    static Set<Long> of(Entry entry) {
        Set<Long> terms = new HashSet<>();
        for (String txId : entry.txIds()) {
            terms.add(of(txId));
        }
        if (entry.labels().id() != null) {
            terms.add(ofText(entry.labels().id()));
        }
        for (LockReport lock : entry.locks()) {
            keys(lock).forEach(name -> terms.add(ofText(name)));
            if (lock.address() != null) {
                terms.add(ofText(lock.address()));
            }
        }
        return terms;
    }

    static long of(String txId) {
        return ofTxId(txId).least();
    }

    /** Where the entries that pass the match can be. */
    static List<Range> of(Match match) {
        String wanted = Story.canonical(match.text());
        var text = new Range(ofText(match.text()), ofText(match.text()));
        return switch (match.field()) {
            case TX_ID -> List.of(wanted.length() < TX_ID_DIGITS
                    ? new Range(ofTxId(wanted).least(), ofTxId(wanted).least())
                    : ofTxId(wanted));
            case ID, KEY, ADDRESS -> List.of(text);
            case ANY -> wanted.length() < Match.LEAST_TX_ID_DIGITS ? List.of(text) : List.of(text, ofTxId(wanted));
        };
    }

    static Stream<String> keys(LockReport lock) {
        return lock.keys().stream().flatMap(key -> Stream.of(key.key().toHex(), key.address()))
                .filter(Objects::nonNull).filter(name -> !name.isEmpty());
    }

    static Stream<String> addresses(LockReport lock) {
        return Stream.concat(Stream.ofNullable(lock.address()), lock.keys().stream().map(KeyReport::address))
                .filter(Objects::nonNull);
    }

    private static Range ofTxId(String txId) {
        int digits = Math.min(TX_ID_DIGITS, txId.length());
        if (!txId.chars().limit(digits).allMatch(HexFormat::isHexDigit)) {
            return new Range(ofText(txId), ofText(txId));
        }
        int freeBits = 4 * (TX_ID_DIGITS - digits);
        long least = HexFormat.fromHexDigitsToLong(txId, 0, digits) << freeBits;
        return new Range(least, least + (1L << freeBits) - 1);
    }

    private static long ofText(String text) {
        var checksum = new CRC32C();
        checksum.update(Story.canonical(text).getBytes(UTF_8));
        return (int) checksum.getValue() | Integer.MIN_VALUE;
    }
}
