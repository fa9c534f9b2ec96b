package dev.sluice.record.files;

import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.json.ByteText;
import dev.sluice.record.RawRecord;
import dev.sluice.spi.ImportedTransaction;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells lines of hex or base64 that are a transaction each from those that are one transaction, wrapped. Widths can't
 * settle that, so decoding does: lines are joined only if none is whole and together they are.
 */
final class DigitLines {
    /** Up to this product of lines and characters a join is tried after every line; beyond, where the wrapping ends. */
    private static final int EAGER_WORK = 2 << 20;
    private static final int MOST_LINES = 500_000;
    private static final int WIDEST_WRAP = 160;
    private static final int PREFIX_CHARACTERS = 2;
    /** Comments, Markdown's code fences, and what kcat and the console consumer print when they stop. */
    private static final Pattern COMMENT = Pattern
            .compile("# |// |```\\w*$|% Reached end of topic |Processed a total of \\d+ messages$");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s,;|'\"`]+");

    private record Line(long number, String text) {}

    private final TransactionImporter importer;
    private final Entries entries;
    private final List<Line> held = new ArrayList<>();
    private int characters;
    private boolean evenWidths;

    DigitLines(TransactionImporter importer, Entries entries) {
        this.importer = importer;
        this.entries = entries;
    }

    static boolean isComment(String line) {
        return COMMENT.matcher(line).lookingAt();
    }

    /** Null if the text is neither hex nor base64. */
    static @Nullable Bytes decode(String text) {
        try {
            return ByteText.decode(text);
        } catch (IllegalArgumentException _) {
            return null;
        }
    }

    /** For a text that is not wrapped, such as a table's cell. */
    void addAlone(long number, String text) {
        if (!addWords(number, text)) {
            emit(new Line(number, text));
        }
    }

    void add(long number, String text) {
        if (isComment(text)) {
            flush();
            return;
        }
        if (addWords(number, text)) {
            return;
        }
        var line = new Line(number, text);
        Bytes bytes = isDigits(text) ? decode(text) : null;
        if (bytes != null && importer.isOneTransaction(bytes)) {
            flush();
            reader(number).add(bytes);
            return;
        }
        if (!isDigits(text) || startsWhole(bytes)) {
            flush();
            emit(line);
            return;
        }
        if (characters + text.length() > RawRecord.MAX_BYTES || held.size() == MOST_LINES) {
            flush();
        }
        if (held.size() > 1 && evenWidths && followsBlankLine(number)) {
            evenWidths = false;
            emitIfWhole();
        }
        boolean lastOfWrap = !held.isEmpty() && evenWidths && text.length() < held.getLast().text().length();
        evenWidths = held.isEmpty() || (evenWidths && hasWidthOfLast(text));
        held.add(line);
        characters += text.length();
        if (held.size() > 1 && ((long) held.size() * characters <= EAGER_WORK || lastOfWrap)) {
            emitIfWhole();
        }
    }

    /** Reads a line of several words if any is a transaction. Otherwise its spaces may lie within one. */
    private boolean addWords(long number, String text) {
        if (text.chars().allMatch(c -> c > '\'' && c != ',' && c != ';' && c != '|' && c != '`')) {
            return false;
        }
        List<String> words = BETWEEN_WORDS.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
        List<String> longWords = words.stream().filter(word -> word.length() >= TableSniffer.LEAST_DIGITS).toList();
        if (longWords.stream().noneMatch(word -> startsWhole(decode(word)))) {
            return false;
        }
        flush();
        int skipped = words.size() - longWords.size();
        if (skipped > 0) {
            entries.warn(number,
                    "skipped " + skipped + (skipped == 1 ? " word" : " words") + " too short for a transaction");
        }
        longWords.forEach(word -> emit(new Line(number, word)));
        return true;
    }

    private boolean startsWhole(@Nullable Bytes bytes) {
        return bytes != null && (importer.startsWithTransaction(bytes) || BinaryReader.isWhole(importer, bytes));
    }

    private boolean followsBlankLine(long number) {
        return number - held.getLast().number() > held.get(1).number() - held.getFirst().number();
    }

    private void emitIfWhole() {
        Bytes bytes = decode(joined());
        if (bytes != null && BinaryReader.isWhole(importer, bytes)) {
            reader(held.getFirst().number()).read(bytes);
            clear();
        }
    }

    /** Settles the lines that are held. */
    void flush() {
        Bytes bytes = held.size() > 1 ? decode(joined()) : null;
        if (bytes != null && startsWhole(bytes)) {
            reader(held.getFirst().number()).read(bytes);
        } else if (held.size() > 1 && held.stream().allMatch(line -> line.text().length() <= WIDEST_WRAP)) {
            entries.add(held.getFirst().number(), importer.fault("lines " + held.getFirst().number() + " to "
                    + held.getLast().number() + " are no transaction, either joined or one by one" + advice()));
        } else {
            held.forEach(this::emit);
        }
        clear();
    }

    private String advice() {
        try {
            var joined = ImportedTransaction.bare(null, ByteText.decode(joined()));
            return switch (importer.imported(joined, BinaryReader.NEEDS_CHAIN).received()) {
                case Submission whole -> "; is the chain " + whole.chain() + "?";
                case Unreadable unreadable -> ": " + unreadable.rejection().message();
            };
        } catch (IllegalArgumentException e) {
            return ": the text " + e.getMessage();
        }
    }

    private boolean hasWidthOfLast(String text) {
        int narrower = held.getLast().text().length() - text.length();
        return narrower == 0 || (held.size() == 1 && narrower == PREFIX_CHARACTERS);
    }

    private static boolean isDigits(String text) {
        boolean spaced = text.indexOf(' ') >= 0;
        return text.chars().allMatch(c -> spaced
                ? c == ' ' || c == 'x' || HexFormat.isHexDigit(c)
                : c <= 'z' && (Character.isLetterOrDigit(c) || "+/=-_".indexOf(c) >= 0));
    }

    private String joined() {
        return held.stream().map(Line::text).collect(Collectors.joining());
    }

    private void emit(Line line) {
        Bytes bytes;
        try {
            bytes = ByteText.decode(line.text());
        } catch (IllegalArgumentException e) {
            entries.add(line.number(), importer.fault("the text " + e.getMessage()));
            return;
        }
        reader(line.number()).read(bytes);
    }

    private BinaryReader reader(long number) {
        return new BinaryReader(importer, entries, number, BinaryReader.NEEDS_CHAIN);
    }

    private void clear() {
        held.clear();
        characters = 0;
    }
}
