package dev.sluice.record.files;

import java.io.IOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Refuses bytes after the last gzip member, which the JDK takes for a clean end. Commons Compress refuses them too, but
 * it waits on a pipe until its caller's buffer is full, and loses what it has unpacked when it meets an error.
 */
final class StrictGzipStream extends GZIPInputStream {
    private static final int BUFFER_BYTES = 1 << 16;
    /** The checksum and the length that end a member (RFC 1952). */
    private static final int TRAILER_BYTES = 8;

    private final CountedStream packed;
    private long countAtLastFill;

    StrictGzipStream(CountedStream packed) throws IOException {
        super(packed, BUFFER_BYTES);
        this.packed = packed;
    }

    /** The JDK says 1 until the end, which would keep a reader from handing over its batch before it waits. */
    @Override
    public int available() throws IOException {
        return inf.getRemaining() > TRAILER_BYTES || packed.available() > 0 ? super.available() : 0;
    }

    @Override
    protected void fill() throws IOException {
        super.fill();
        countAtLastFill = packed.count();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int count = super.read(target, offset, length);
        if (count < 0
                && (inf.getRemaining() + packed.count() - countAtLastFill > TRAILER_BYTES || packed.read() >= 0)) {
            throw new ZipException("other bytes follow the end of the gzip");
        }
        return count;
    }
}
