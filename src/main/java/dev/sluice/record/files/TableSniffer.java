package dev.sluice.record.files;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells from a text's first lines whether it is a table, and what separates its columns. */
final class TableSniffer {
    static final char NO_TABLE = 0;
    /** A run of hex or base64 of this length is too long for an id, and so may be a transaction. */
    static final int LEAST_DIGITS = 80;
    static final Pattern LONG_DIGITS = Pattern.compile("(?<![\\w+/])\\w[\\w+/=-]{" + (LEAST_DIGITS - 1) + ",}+");

    private static final String DELIMITERS = "\t;,|";
    private static final String AROUND_A_VALUE = "\"' \\=";
    private static final int MOST_LINES = 32;
    private static final int MOST_BYTES = 1 << 20;
    private static final Pattern WRAPPED_DIGITS = Pattern.compile("[\\w+/=-]{40,79}");
    /** An event's path and payload, as a CSV writer saves them. */
    private static final Pattern QUOTED_EVENT = Pattern.compile("([\\t;,]) ?\"?(/[\\w/]{1,40})\"?\\1 ?\"");
    private static final Pattern COLUMN_NAME = Pattern.compile(
            "((raw|signed|serialized|serialised)(tx|txn|transaction)?|tx|txn|transaction)?"
                    + "(hex|raw|data|bytes|base64|psbt|payload|body|blob|json|hexstring)?");

    private TableSniffer() {}

    /** Whether exports give this name, in some spelling, to a column of transactions. */
    static boolean namesTransactions(String cell) {
        String letters = cell.length() > 40 ? "" : cell.toLowerCase(Locale.ROOT).replaceAll("[ _.\"'()-]", "").strip();
        return !letters.isEmpty() && COLUMN_NAME.matcher(letters).matches();
    }

    /** Only peeks, and no further than the first line that may hold a transaction. */
    static char delimiterOf(LookaheadBuffer window) throws IOException {
        char ofHeader = NO_TABLE;
        boolean oneColumn = false;
        int offset = window.peek() == 0xef && window.peek(1) == 0xbb && window.peek(2) == 0xbf ? 3 : 0;
        for (int lines = 0; lines < MOST_LINES && offset < MOST_BYTES && window.peek(offset) >= 0; lines++) {
            if (window.peek(offset) == '{' || window.peek(offset) == '[') {
                return ofHeader;
            }
            String whole = window.peekLine(offset, MOST_BYTES);
            offset += whole.length() + 1;
            String line = whole.replaceFirst("^ +", "");
            if (DigitLines.isComment(line)) {
                continue;
            }
            if (line.startsWith("{") || line.startsWith("[") || WRAPPED_DIGITS.matcher(line.strip()).matches()
                    || (ofHeader == NO_TABLE && TextReader.isRecordOrEvent(line))) {
                return ofHeader;
            }
            Matcher event = QUOTED_EVENT.matcher(line);
            if (event.find() && TextReader.senderOf(event.group(2)) != null) {
                return event.group(1).charAt(0);
            }
            Matcher digits = LONG_DIGITS.matcher(line);
            if (digits.find()) {
                char beside = delimiterBeside(line, digits.start(), digits.end());
                if (ofHeader != NO_TABLE) {
                    return line.indexOf(ofHeader) >= 0 || beside == NO_TABLE ? ofHeader : beside;
                }
                return beside == NO_TABLE && oneColumn ? ',' : beside;
            }
            oneColumn |= namesTransactions(line);
            ofHeader = ofHeader != NO_TABLE ? ofHeader : delimiterOfHeader(line);
        }
        return ofHeader == NO_TABLE && oneColumn && window.peek(offset) < 0 ? ',' : ofHeader;
    }

    private static char delimiterOfHeader(String line) {
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char delimiter = DELIMITERS.charAt(i);
            if (line.indexOf(delimiter) >= 0 && Stream.of(line.split(Pattern.quote(String.valueOf(delimiter)), -1))
                    .anyMatch(TableSniffer::namesTransactions)) {
                return delimiter;
            }
        }
        return NO_TABLE;
    }

    /** Other cells may have commas as decimal points, but what stands beside a transaction must be the delimiter. */
    private static char delimiterBeside(String line, int start, int end) {
        char before = neighbour(line, start - 1, -1);
        char after = neighbour(line, end, 1);
        char found = before == NO_TABLE ? after : before;
        // One transaction and a comma is more likely a line from a list.
        boolean alone = before == NO_TABLE && line.substring(end).matches("[\"'\\s,]*");
        return !alone && DELIMITERS.indexOf(found) >= 0 && (after == NO_TABLE || after == found) ? found : NO_TABLE;
    }

    private static char neighbour(String line, int from, int step) {
        int at = from;
        while (at >= 0 && at < line.length() && AROUND_A_VALUE.indexOf(line.charAt(at)) >= 0) {
            at += step;
        }
        return at >= 0 && at < line.length() ? line.charAt(at) : NO_TABLE;
    }
}
