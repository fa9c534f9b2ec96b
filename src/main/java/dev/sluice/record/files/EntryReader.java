package dev.sluice.record.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Unreadable;
import dev.sluice.record.RawRecord;
import dev.sluice.record.codec.RawValues;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Finds the entries of one stream, whether it is text or a binary transaction. */
final class EntryReader {
    private static final int DAMAGE_SNIFFED_BYTES = 1 << 16;
    private static final Pattern TEXT_AFTER_FIRST_LINE = Pattern
            .compile("[^\\n]*+\\n\\s*+(\\{\"|[\\w+/]{60})[^\\x00-\\x08\\x0e-\\x1f]*+");

    private final String name;
    private final TransactionImporter forms;
    private final Parents parents;
    private final Consumer<FileEntry> consumer;
    private long lastLine;
    private long onLastLine;

    EntryReader(String name, TransactionImporter forms, Parents parents, Consumer<FileEntry> consumer) {
        this.name = name;
        this.forms = forms;
        this.parents = parents;
        this.consumer = consumer;
    }

    /** {@code beforeWait} runs when the input has run dry. */
    void read(InputStream in, Runnable beforeWait) throws IOException {
        byte[] head = headOf(in);
        Charset charset = Encodings.charsetOf(head);
        if (charset.equals(UTF_8) && Encodings.looksBinary(head)) {
            head = after(head, in).readNBytes(DAMAGE_SNIFFED_BYTES);
            if (!TEXT_AFTER_FIRST_LINE.matcher(new String(head, StandardCharsets.ISO_8859_1)).matches()) {
                binary(after(head, in).readNBytes(RawRecord.MAX_BYTES + 1));
                return;
            }
        }
        text(new JsonSplitter(
                new LookaheadBuffer(Encodings.asUtf8(after(head, in), charset), RawRecord.MAX_BYTES, beforeWait)));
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

    private void binary(byte[] bytes) {
        consumer.accept(new FileEntry(name, bytes.length, () -> bytes.length > RawRecord.MAX_BYTES
                ? RawValues.tooLarge(Labels.NONE)
                : parents.complete(forms.binary(Bytes.wrap(bytes)))));
    }

    private void text(JsonSplitter cutter) throws IOException {
        var digits = new DigitLines(forms, this::add);
        for (JsonSplitter.Piece piece = cutter.next(); piece != null; piece = cutter.next()) {
            Bytes text = piece.text();
            if (piece.kind() != JsonSplitter.Kind.LINE) {
                digits.flush();
            }
            switch (piece.kind()) {
                case JSON -> add(piece.line(), text.length(), () -> forms.json(text));
                case LINE -> digits.add(piece.line(), new String(text.toArray(), UTF_8).trim());
                case TOO_LARGE -> add(piece.line(), 0, () -> RawValues.tooLarge(Labels.NONE));
                case UNCLOSED_ARRAY -> add(piece.line(), 0,
                        () -> Unreadable.malformed(Labels.NONE, "the JSON array is cut short: it has no closing ]"));
            }
        }
        digits.flush();
    }

    private void add(long line, int size, Supplier<Received> reader) {
        onLastLine = line == lastLine ? onLastLine + 1 : 1;
        lastLine = line;
        String place = name + ":" + line + (onLastLine > 1 ? "#" + onLastLine : "");
        consumer.accept(new FileEntry(place, size, () -> parents.complete(reader.get())));
    }
}
