package dev.sluice.record.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.record.RawRecord;
import dev.sluice.spi.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Tells whether a stream is text or binary, and passes it to the reader for that. */
final class EntryReader {
    private static final int DAMAGE_SNIFFED_BYTES = 1 << 16;
    private static final Pattern TEXT_AFTER_FIRST_LINE = Pattern
            .compile("[^\\n]*+\\n\\s*+(\\{\"|[\\w+/]{60})[^\\x00-\\x08\\x0e-\\x1f]*+");

    private EntryReader() {}

    /** {@code beforeWait} runs when the input has run dry. */
    static void read(InputStream in, TransactionImporter importer, Entries entries, Runnable beforeWait)
            throws IOException {
        byte[] head = headOf(in);
        Charset charset = Encodings.charsetOf(head);
        boolean binary = charset.equals(UTF_8) && Encodings.looksBinary(head) && !KafkaDumps.startsWithAvro(head);
        if (binary) {
            head = after(head, in).readNBytes(DAMAGE_SNIFFED_BYTES);
            binary = !KafkaDumps.startsWithAvro(head)
                    && !TEXT_AFTER_FIRST_LINE.matcher(new String(head, StandardCharsets.ISO_8859_1)).matches();
        }
        if (binary) {
            new BinaryReader(importer, entries, Entries.NO_LINE, BinaryReader.NEEDS_CHAIN)
                    .read(new ByteSource(after(head, in)));
        } else {
            new TextReader(importer, entries,
                    new LookaheadBuffer(Encodings.asUtf8(after(head, in), charset), RawRecord.MAX_BYTES, beforeWait))
                    .read();
        }
        entries.finish();
    }

    /** Enough to tell the encoding by. A short line on a pipe must not wait for the next. */
    private static byte[] headOf(InputStream in) throws IOException {
        byte[] head = new byte[Encodings.HEAD_BYTES];
        int length = 0;
        while (length < head.length && (length == 0 || head[length - 1] != '\n' || in.available() > 0)) {
            int count = in.read(head, length, 1);
            if (count < 0) {
                break;
            }
            length += count;
        }
        return Arrays.copyOf(head, length);
    }

    private static InputStream after(byte[] head, InputStream rest) throws IOException {
        var in = new PushbackInputStream(rest, head.length + 1) {
            // It would otherwise go on to wait for more, with the head in hand.
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                return super.read(target, offset, pos < buf.length ? Math.min(length, buf.length - pos) : length);
            }
        };
        in.unread(head);
        return in;
    }
}
