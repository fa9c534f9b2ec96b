package dev.sluice.spi;

import dev.sluice.core.Bytes;
import dev.sluice.json.Json;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A binary stream with lookahead, which holds little more than its largest transaction in memory. */
public final class ByteSource {
    /** The most that is looked at for one transaction. */
    public static final int MAX_ITEM_BYTES = Json.MAX_STRING_LENGTH;
    private static final int READ_BYTES = 1 << 16;

    private final InputStream in;
    private Bytes ahead;
    private boolean ended;

    public ByteSource(InputStream in) {
        this.in = in;
        this.ahead = Bytes.EMPTY;
    }

    public ByteSource(Bytes all) {
        this.in = InputStream.nullInputStream();
        this.ahead = all;
        this.ended = true;
    }

    /** The next bytes: at least so many unless the stream ends first, and possibly more. */
    public Bytes peek(int least) throws IOException {
        if (!ended && ahead.length() < least) {
            int wanted = Math.max(READ_BYTES, least - ahead.length());
            byte[] more = in.readNBytes(wanted);
            ended = more.length < wanted;
            ahead = Bytes
                    .wrap(ByteBuffer.allocate(ahead.length() + more.length).put(ahead.asBuffer()).put(more).array());
        }
        return ahead;
    }

    public boolean isAtEnd() throws IOException {
        return peek(1).isEmpty();
    }

    /** A copy of the next bytes, or null, without moving on, if fewer are left. */
    public @Nullable Bytes take(int length) throws IOException {
        if (peek(length).length() < length) {
            return null;
        }
        Bytes taken = Bytes.wrap(ahead.slice(0, length).toArray());
        ahead = ahead.slice(length);
        return taken;
    }

    /** Passes bytes that were peeked at. */
    public void skip(int length) {
        ahead = ahead.slice(length);
    }

    /**
     * The length of the next item, or 0 if there is no whole one.
     *
     * @param lengthOfFirst gives the length of the item that some bytes start with, or 0 if they have no whole one
     */
    public int measure(ToIntFunction<Bytes> lengthOfFirst) throws IOException {
        int length = lengthOfFirst.applyAsInt(peek(1));
        while (length == 0 && !ended && ahead.length() < MAX_ITEM_BYTES) {
            length = lengthOfFirst.applyAsInt(peek(Math.min(4 * ahead.length(), MAX_ITEM_BYTES)));
        }
        return length;
    }

    /** Hands over all that is left, after which this source is at its end. */
    public InputStream rest() {
        InputStream rest = new SequenceInputStream(ahead.read(ByteArrayInputStream::new), new FilterInputStream(in) {
            @Override
            public void close() {
                // The stream belongs to whoever opened it.
            }
        });
        ahead = Bytes.EMPTY;
        ended = true;
        return rest;
    }
}
