package dev.sluice.format.files;

import dev.sluice.core.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
/** Cuts a stream into lines of bytes. A line past the limit is counted, and not kept. */
final class Lines {
    private static final int BUFFER_BYTES = 1 << 16;

    /** {@code text} is empty if {@code length} is past the limit. */
    record Line(long number, long length, Bytes text) {}

    private final InputStream in;
    private final int limit;
    private final byte[] buffer = new byte[BUFFER_BYTES];
    private int position;
    private int end;
    private long number;

    Lines(InputStream in, int limit) {
        this.in = in;
        this.limit = limit;
    }

    /** The next line without its line feed, or null at the end. {@code beforeWait} runs if the input has run dry. */
    @Nullable
    Line next(Runnable beforeWait) throws IOException {
        List<byte[]> pieces = new ArrayList<>(2);
        long length = 0;
        while (position < end || refill(beforeWait)) {
            int stop = position;
            while (stop < end && buffer[stop] != '\n') {
                stop++;
            }
            length += stop - position;
            if (length <= limit) {
                pieces.add(Arrays.copyOfRange(buffer, position, stop));
            } else {
                pieces.clear();
            }
            position = Math.min(stop + 1, end);
            if (stop < end) {
                return new Line(++number, length, joined(pieces));
            }
        }
        return length == 0 ? null : new Line(++number, length, joined(pieces));
    }

    private boolean refill(Runnable beforeWait) throws IOException {
        if (in.available() == 0) {
            beforeWait.run();
        }
        position = 0;
        end = Math.max(0, in.read(buffer));
        return end > 0;
    }

    private static Bytes joined(List<byte[]> pieces) {
        return Bytes.wrap(pieces.size() == 1
                ? pieces.getFirst()
                : org.bouncycastle.util.Arrays.concatenate(pieces.toArray(byte[][]::new)));
    }
}
