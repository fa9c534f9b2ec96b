package dev.sluice.record.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells from a stream's first bytes how it is packed and encoded. */
final class Encodings {
    static final int HEAD_BYTES = 16;

    private static final byte[] GZIP = {0x1f, (byte) 0x8b, 8};
    /** Starts a terminal's colour codes, which end up in text that was copied from one. */
    private static final byte ESCAPE = 0x1b;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int CHARACTERS_SNIFFED = 4;
    private static final List<Charset> WIDE = List.of(StandardCharsets.UTF_32LE, StandardCharsets.UTF_32BE,
            StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE);

    private Encodings() {}

    static InputStream unzipped(InputStream source) throws IOException {
        var in = new PushbackInputStream(source, GZIP.length);
        byte[] head = in.readNBytes(GZIP.length);
        in.unread(head);
        return Arrays.equals(head, GZIP) ? new StrictGzipStream(new CountedStream(in)) : in;
    }

    /** UTF-16 or UTF-32, known by a mark or by the zeros around ASCII; otherwise UTF-8. */
    static Charset charsetOf(byte[] head) {
        for (Charset charset : WIDE) {
            String text = new String(head, 0, Math.min(head.length, HEAD_BYTES), charset);
            boolean marked = text.startsWith("\uFEFF") && (text.length() == 1 || !isControl(text.charAt(1)));
            if (marked || (!text.isEmpty()
                    && text.chars().limit(CHARACTERS_SNIFFED).allMatch(c -> c <= '~' && !isControl(c)))) {
                return charset;
            }
        }
        return UTF_8;
    }

    /** Every chain's encoding has control bytes near its start, but for CBOR, which opens as no UTF-8 text can. */
    static boolean looksBinary(byte[] head) {
        return (head.length > 0 && (head[0] & 0xc0) == 0x80)
                || IntStream.range(0, head.length).anyMatch(i -> head[i] != ESCAPE && isControl(head[i] & 0xff));
    }

    private static boolean isControl(int character) {
        return character < ' ' && character != '\t' && character != '\r' && character != '\n';
    }

    static InputStream asUtf8(InputStream in, Charset charset) {
        return charset.equals(UTF_8) ? in : new Recoded(new InputStreamReader(in, charset));
    }

    private static final class Recoded extends InputStream {
        private final Reader reader;
        private final char[] characters = new char[BUFFER_BYTES];
        private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);

        Recoded(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read() throws IOException {
            refill();
            return ready.read();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            refill();
            return ready.read(target, offset, length);
        }

        @Override
        public int available() throws IOException {
            return ready.available() > 0 || reader.ready() ? 1 : 0;
        }

        private void refill() throws IOException {
            int count = ready.available() > 0 ? 0 : reader.read(characters, 0, characters.length - 1);
            if (count > 0) {
                if (Character.isHighSurrogate(characters[count - 1]) && reader.read(characters, count, 1) > 0) {
                    count++;
                }
                ready = new ByteArrayInputStream(new String(characters, 0, count).getBytes(UTF_8));
            }
        }
    }
}
