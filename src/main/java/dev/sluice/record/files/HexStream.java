package dev.sluice.record.files;

import dev.sluice.json.ImportException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;

/** The bytes that a stream of hex digits stands for. Reading throws {@link ImportException} at anything else. */
final class HexStream extends InputStream {
    private final InputStream text;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int end;

    HexStream(InputStream text) {
        this.text = text;
    }

    @Override
    public int read() throws IOException {
        int high = digit();
        if (high < 0) {
            return -1;
        }
        int low = digit();
        if (low < 0) {
            throw new ImportException("the text has an odd number of hex digits");
        }
        return high << 4 | low;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        for (int count = 0; count < length; count++) {
            int next = read();
            if (next < 0) {
                return count == 0 ? -1 : count;
            }
            target[offset + count] = (byte) next;
        }
        return length;
    }

    private int digit() throws IOException {
        while (true) {
            if (position == end) {
                position = 0;
                end = Math.max(0, text.read(buffer));
                if (end == 0) {
                    return -1;
                }
            }
            int next = buffer[position++] & 0xff;
            if (HexFormat.isHexDigit(next)) {
                return HexFormat.fromHexDigit(next);
            }
            if (next != ' ' && next != '\t') {
                throw new ImportException("the text starts as hex, but has the byte 0x%02x in it".formatted(next));
            }
        }
    }
}
