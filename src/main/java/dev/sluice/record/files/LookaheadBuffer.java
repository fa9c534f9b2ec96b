package dev.sluice.record.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.core.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A place in a stream of text, with the bytes since a mark. Past the limit they are dropped, and it says so. */
final class LookaheadBuffer {
    static final int END = -1;

    private static final int READ_BYTES = 1 << 16;
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101_0101_0101_0101L;

    private final InputStream in;
    private final int limit;
    private final Runnable beforeWait;
    private byte[] buffer = new byte[2 * READ_BYTES];
    private int mark;
    private int position;
    private int end;
    private long line = 1;
    private long markedLine = 1;
    private boolean dropped;
    private boolean ended;

    /** {@code beforeWait} runs when the input has run dry. */
    LookaheadBuffer(InputStream in, int limit, Runnable beforeWait) {
        this.in = in;
        this.limit = limit;
        this.beforeWait = beforeWait;
    }

    int peek() throws IOException {
        return peek(0);
    }

    int peek(int ahead) throws IOException {
        while (position + ahead >= end) {
            if (!refill()) {
                return END;
            }
        }
        return buffer[position + ahead] & 0xff;
    }

    /** Passes the byte that was peeked at. */
    void skip() {
        if (buffer[position++] == '\n') {
            line++;
        }
    }

    /** Moves to the next quote, backslash or line feed, and gives it. Most of a file is passed here, so by words. */
    int skipInString() throws IOException {
        while (true) {
            int at = position;
            while (at + Long.BYTES <= end) {
                long word = (long) WORDS.get(buffer, at);
                if ((matches(word, '"') | matches(word, '\\') | matches(word, '\n')) != 0) {
                    break;
                }
                at += Long.BYTES;
            }
            for (; at < end; at++) {
                byte next = buffer[at];
                if (next == '"' || next == '\\' || next == '\n') {
                    position = at;
                    return next;
                }
            }
            position = at;
            if (!refill()) {
                return END;
            }
        }
    }

    void skipToLineEnd() throws IOException {
        for (int next = skipInString(); next != END && next != '\n'; next = skipInString()) {
            skip();
        }
    }

    /** The line that starts so far ahead, as ISO 8859-1, up to a line feed, a carriage return or so many bytes. */
    String peekLine(int ahead, int most) throws IOException {
        int length = 0;
        for (int next = peek(ahead); length < most && next != END && next != '\n'
                && next != '\r'; next = peek(ahead + length)) {
            length++;
        }
        return length == 0 ? "" : new String(buffer, position + ahead, length, ISO_8859_1);
    }

    /** Passes bytes that were peeked at, without counting line feeds among them, and marks their end. */
    Bytes take(int length) {
        Bytes taken = Bytes.wrap(Arrays.copyOfRange(buffer, position, position + length));
        position += length;
        mark();
        return taken;
    }

    /** How many bytes have passed since the mark. */
    int sinceMark() {
        return position - mark;
    }

    /** The last bytes that were passed, as ISO 8859-1. They must lie after the mark. */
    String behind(int length) {
        return new String(buffer, position - length, length, ISO_8859_1);
    }

    InputStream rest() {
        return new Rest(false, END);
    }

    /** Ends before the next line feed or carriage return. */
    InputStream restOfLine() {
        return new Rest(true, END);
    }

    /** No read goes past a closing brace, so a JSON parser takes nothing beyond the end of its object. */
    InputStream restByObjects() {
        return new Rest(false, '}');
    }

    private final class Rest extends InputStream {
        private final boolean oneLine;
        private final int pausesAfter;

        Rest(boolean oneLine, int pausesAfter) {
            this.oneLine = oneLine;
            this.pausesAfter = pausesAfter;
        }

        private boolean endsAt(int next) {
            return next == END || (oneLine && (next == '\n' || next == '\r'));
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? END : one[0] & 0xff;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            LookaheadBuffer.this.mark();
            if (endsAt(peek())) {
                return END;
            }
            int count = 0;
            while (count < length && position < end && !endsAt(buffer[position] & 0xff)) {
                int next = buffer[position] & 0xff;
                target[offset + count++] = (byte) next;
                LookaheadBuffer.this.skip();
                if (next == pausesAfter) {
                    break;
                }
            }
            return count;
        }
    }

    void mark() {
        mark = position;
        markedLine = line;
        dropped = false;
    }

    /** Goes back to the mark, if its bytes are still held. */
    void rewind() {
        if (!dropped) {
            position = mark;
            line = markedLine;
        }
    }

    long line() {
        return line;
    }

    boolean canRewind() {
        return !dropped;
    }

    long markedLine() {
        return markedLine;
    }

    /** A copy of the bytes since the mark, or null if they are too many. */
    @Nullable
    Bytes marked() {
        return dropped || position - mark > limit ? null : Bytes.wrap(Arrays.copyOfRange(buffer, mark, position));
    }

    private static long matches(long word, char wanted) {
        long difference = word ^ (ONES * wanted);
        return (difference - ONES) & ~difference & (ONES << 7);
    }

    private boolean refill() throws IOException {
        if (ended) {
            return false;
        }
        if (position - mark > limit) {
            dropped = true;
            mark = position;
        }
        if (buffer.length - end < READ_BYTES) {
            int kept = end - mark;
            byte[] target = kept + READ_BYTES > buffer.length
                    ? new byte[Math.max(kept, Math.min(2 * kept, limit + READ_BYTES)) + READ_BYTES]
                    : buffer;
            System.arraycopy(buffer, mark, target, 0, kept);
            buffer = target;
            position -= mark;
            end = kept;
            mark = 0;
        }
        if (in.available() == 0) {
            beforeWait.run();
        }
        int count = in.read(buffer, end, READ_BYTES);
        ended = count < 0;
        end += Math.max(0, count);
        return !ended;
    }
}
