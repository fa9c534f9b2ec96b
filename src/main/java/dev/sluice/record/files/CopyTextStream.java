package dev.sluice.record.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * JSON from a column in PostgreSQL's {@code COPY} text format, which doubles each backslash. A backslash that stands
 * alone is kept, so JSON that was written without that escaping reads as well.
 */
final class CopyTextStream extends FilterInputStream {
    private boolean afterBackslash;

    CopyTextStream(InputStream in) {
        super(in);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int end = offset;
        while (end == offset && length > 0) {
            int count = in.read(target, offset, length);
            if (count < 0) {
                return -1;
            }
            for (int i = offset; i < offset + count; i++) {
                boolean doubled = afterBackslash && target[i] == '\\';
                afterBackslash = !doubled && target[i] == '\\';
                if (!doubled) {
                    target[end++] = target[i];
                }
            }
        }
        return end - offset;
    }
}
