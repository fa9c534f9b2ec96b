package dev.sluice.record.files;

import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.record.RawRecord;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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
    private static final Pattern COMMENT_OR_FENCE = Pattern.compile("# |// |```\\w*$");

    @FunctionalInterface
    interface Sink {
        void accept(long line, int size, Supplier<Received> reader);
    }

    private record Line(long number, String text) {}

    private final TransactionImporter forms;
    private final Sink sink;
    private final List<Line> held = new ArrayList<>();
    private int characters;
    private boolean evenWidths;

    DigitLines(TransactionImporter forms, Sink sink) {
        this.forms = forms;
        this.sink = sink;
    }

    void add(long number, String text) {
        if (COMMENT_OR_FENCE.matcher(text).lookingAt()) {
            flush();
            return;
        }
        var line = new Line(number, text);
        if (!isDigits(text) || forms.isWhole(text)) {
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

    private boolean followsBlankLine(long number) {
        return number - held.getLast().number() > held.get(1).number() - held.getFirst().number();
    }

    private void emitIfWhole() {
        String text = joined();
        if (forms.isWhole(text)) {
            emit(new Line(held.getFirst().number(), text));
            clear();
        }
    }

    /** Settles the lines that are held. */
    void flush() {
        if (held.size() > 1) {
            emitIfWhole();
        }
        if (held.size() > 1 && held.stream().allMatch(line -> line.text().length() <= WIDEST_WRAP)) {
            String text = joined();
            String cause = "lines " + held.getFirst().number() + " to " + held.getLast().number()
                    + " are no transaction, either joined or one by one";
            sink.accept(held.getFirst().number(), text.length(), () -> switch (forms.digits(text)) {
                case Submission whole ->
                    Unreadable.malformed(whole.labels(), cause + "; is the chain " + whole.chain() + "?");
                case Unreadable(Labels labels, Rejection fault) ->
                    Unreadable.malformed(labels, cause + ": " + fault.message());
            });
        } else {
            held.forEach(this::emit);
        }
        clear();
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
        sink.accept(line.number(), line.text().length(), () -> forms.digits(line.text()));
    }

    private void clear() {
        held.clear();
        characters = 0;
    }
}
