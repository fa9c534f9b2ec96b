package dev.sluice.record.files;

import static dev.sluice.record.files.LookaheadBuffer.END;

import dev.sluice.core.Bytes;
import java.io.IOException;

/**
 * Cuts text into JSON values and plain lines, by brackets and quotes alone. Arrays are opened, so that their size does
 * not matter. After a broken value it finds the start of the next.
 */
final class JsonSplitter {
    enum Kind {
        /** An object with a {@code tx} of its own. */
        SUBMISSION,
        /** An object with a {@code payload}. */
        KAFKA_RECORD,
        /** Any other value. */
        JSON,
        /** A large object with a list of transactions. The piece is empty, and the object is left to be streamed. */
        LONG_LIST,
        LINE,
        TOO_LARGE
    }

    record Piece(Kind kind, long line, Bytes text) {}

    private static final int FARTHEST_PEEK = 4096;
    private static final int LONGEST_LIST_IN_MEMORY = 1 << 20;
    private static final int LONGEST_KEY = 16;

    private final LookaheadBuffer window;
    private long openArrays;
    private int indent;
    /** What the keys of the current object have shown it to be. */
    private Kind shape = Kind.JSON;

    JsonSplitter(LookaheadBuffer window) {
        this.window = window;
    }

    boolean isInArray() {
        return openArrays > 0;
    }

    /** The piece at which {@link #skipToValue} has stopped. */
    Piece next() throws IOException {
        int first = window.peek();
        if (first == '{') {
            return object();
        }
        if (first == '"') {
            if (skipString() && openArrays == 0) {
                window.skipToLineEnd();
            }
            return piece(Kind.JSON);
        }
        if (openArrays == 0) {
            window.skipToLineEnd();
            return piece(Kind.LINE);
        }
        for (int next = first; next != END && next != ',' && next != ']' && next != '\n'; next = window.peek()) {
            window.skip();
            if (first == '[') {
                window.skipToLineEnd();
            }
        }
        return piece(Kind.JSON);
    }

    private Piece piece(Kind kind) {
        Bytes text = window.marked();
        return new Piece(text == null ? Kind.TOO_LARGE : kind, window.markedLine(), text == null ? Bytes.EMPTY : text);
    }

    /** Moves to the next value or line, and gives its first byte. */
    int skipToValue() throws IOException {
        while (true) {
            window.mark();
            int next = window.peek();
            if (next == 0xef && window.peek(1) == 0xbb && window.peek(2) == 0xbf) {
                // Files that were joined have a byte-order mark each.
                window.skip();
                window.skip();
            } else if (next == '[' && opensArray()) {
                openArrays++;
            } else if (next == ']' && openArrays > 0) {
                openArrays--;
            } else if (!isSpace(next) && next != ',') {
                return next;
            }
            indent = next == '\n' ? 0 : indent + 1;
            window.skip();
        }
    }

    /** A line of a log may open with a bracket too. */
    private boolean opensArray() throws IOException {
        int ahead = 1;
        while (ahead < FARTHEST_PEEK && isSpace(window.peek(ahead))) {
            ahead++;
        }
        int next = window.peek(ahead);
        return next == '{' || next == '"' || next == ']' || next == '['
                || (next == 'n' && window.peek(ahead + 1) == 'u');
    }

    private Piece object() throws IOException {
        boolean spread = window.peek(1) == '\n' || window.peek(1) == '\r';
        shape = Kind.JSON;
        if (skipObject()) {
            while (window.peek() != '\n' && isSpace(window.peek())) {
                window.skip();
            }
            if (openArrays == 0 && "\n,{[".indexOf(window.peek()) < 0 && window.peek() != 0xef) {
                window.skipToLineEnd();
            }
        } else {
            boolean streams = isLongList();
            window.rewind();
            if (streams) {
                return new Piece(Kind.LONG_LIST, window.line(), Bytes.EMPTY);
            }
            window.skipToLineEnd();
            if (spread) {
                skipRestOfSpreadObject();
            }
        }
        return piece(shape == Kind.LONG_LIST ? Kind.JSON : shape);
    }

    /** Leaves a streamed object that has turned out to be damaged. */
    void skipRestOfObject(long firstLine) throws IOException {
        boolean spread = window.line() > firstLine;
        window.skipToLineEnd();
        if (spread) {
            skipRestOfSpreadObject();
        }
    }

    private boolean isLongList() {
        return shape == Kind.LONG_LIST && window.sinceMark() > LONGEST_LIST_IN_MEMORY && window.canRewind();
    }

    /** Takes note of a key near the top of the object, and the first byte of its value. */
    private void noteField(String key, int value, int depth) {
        if (depth == 1 && key.equals("tx") && value != '[') {
            shape = Kind.SUBMISSION;
        } else if (shape == Kind.JSON && depth == 1 && key.equals("payload")) {
            shape = Kind.KAFKA_RECORD;
        } else if (shape == Kind.JSON && value == '[' && JsonReader.LISTS.contains(key)) {
            shape = Kind.LONG_LIST;
        }
    }

    /**
     * False if it has a long list, or if it breaks off: at the end, in a string, or at a line that opens an object where
     * none can stand.
     */
    private boolean skipObject() throws IOException {
        int depth = 0;
        long arrayBits = 0;
        int previous = ':';
        boolean lineOpens = false;
        String key = "";
        for (int next = window.peek(); next != END && !isLongList(); next = window.peek()) {
            if (previous == ':' && depth <= 2 && !isSpace(next)) {
                noteField(key, next, depth);
            }
            if (next == '"') {
                int start = window.sinceMark();
                if (!skipString()) {
                    return false;
                }
                int length = window.sinceMark() - start;
                boolean isKey = previous != ':' && depth <= 2 && length <= LONGEST_KEY && window.canRewind();
                key = isKey ? window.behind(length).substring(1, length - 1) : "";
            } else if (next == '{' || next == '[') {
                boolean fits = previous == ':' || previous == '[' || (previous == ',' && (arrayBits & 1) == 1);
                if (lineOpens && (!fits || depth >= Long.SIZE)) {
                    return false;
                }
                depth++;
                arrayBits = (arrayBits << 1) | (next == '[' ? 1 : 0);
                window.skip();
            } else {
                window.skip();
                if (next == '}' || next == ']') {
                    boolean mismatched = (next == ']') != ((arrayBits & 1) == 1);
                    if (mismatched && window.line() > window.markedLine()) {
                        return false;
                    }
                    arrayBits >>>= 1;
                    if (--depth == 0) {
                        return true;
                    }
                }
            }
            lineOpens = next == '\n' || (lineOpens && isSpace(next));
            previous = isSpace(next) ? previous : next;
        }
        return false;
    }

    /** False if the line ends first. */
    private boolean skipString() throws IOException {
        window.skip();
        for (int next = window.skipInString(); next != END && next != '\n'; next = window.skipInString()) {
            window.skip();
            if (next == '"') {
                return true;
            }
            if (window.peek() == '"' || window.peek() == '\\') {
                window.skip();
            }
        }
        return false;
    }

    /** Goes by indentation: to the brace that closes the object, or up to whatever opens or closes beside it. */
    private void skipRestOfSpreadObject() throws IOException {
        while (window.peek() != END) {
            int spaces = 0;
            while (spaces <= Math.min(indent, FARTHEST_PEEK)
                    && (window.peek(1 + spaces) == ' ' || window.peek(1 + spaces) == '\t')) {
                spaces++;
            }
            int first = spaces > indent ? ' ' : window.peek(1 + spaces);
            if (first == '{' || (first == ']' && spaces < indent)) {
                return;
            }
            window.skip();
            if (first == '}') {
                for (int i = 0; i <= spaces; i++) {
                    window.skip();
                }
                return;
            }
            window.skipToLineEnd();
        }
    }

    private static boolean isSpace(int character) {
        return character == ' ' || character == '\n' || character == '\r' || character == '\t';
    }
}
