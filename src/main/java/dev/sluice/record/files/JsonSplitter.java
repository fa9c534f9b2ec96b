package dev.sluice.record.files;

import static dev.sluice.record.files.LookaheadBuffer.END;

import dev.sluice.core.Bytes;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into JSON values and plain lines, by brackets and quotes alone. Arrays are opened, so that their size does
 * not matter. After a broken value it finds the start of the next.
 */
final class JsonSplitter {
    enum Kind {
        JSON, LINE, TOO_LARGE, UNCLOSED_ARRAY
    }

    record Piece(Kind kind, long line, Bytes text) {}

    private static final int FARTHEST_PEEK = 4096;

    private final LookaheadBuffer window;
    private long openArrays;
    private int indent;

    JsonSplitter(LookaheadBuffer window) {
        this.window = window;
    }

    /** Null at the end. */
    @Nullable
    Piece next() throws IOException {
        int first = skipBetweenValues();
        if (first == END) {
            boolean unclosed = openArrays > 0;
            openArrays = 0;
            return unclosed ? new Piece(Kind.UNCLOSED_ARRAY, window.line(), Bytes.EMPTY) : null;
        }
        if (first == '{') {
            object();
            return piece(Kind.JSON);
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

    private int skipBetweenValues() throws IOException {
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

    private void object() throws IOException {
        boolean spread = window.peek(1) == '\n' || window.peek(1) == '\r';
        if (skipObject()) {
            while (window.peek() != '\n' && isSpace(window.peek())) {
                window.skip();
            }
            if (openArrays == 0 && "\n,{[".indexOf(window.peek()) < 0 && window.peek() != 0xef) {
                window.skipToLineEnd();
            }
            return;
        }
        window.rewind();
        window.skipToLineEnd();
        if (spread) {
            skipRestOfSpreadObject();
        }
    }

    /** False if it breaks off: at the end, in a string, or at a line that opens an object where none can stand. */
    private boolean skipObject() throws IOException {
        int depth = 0;
        long arrayBits = 0;
        int previous = ':';
        boolean lineOpens = false;
        for (int next = window.peek(); next != END; next = window.peek()) {
            if (next == '"') {
                if (!skipString()) {
                    return false;
                }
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
