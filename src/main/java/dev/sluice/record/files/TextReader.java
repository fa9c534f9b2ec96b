package dev.sluice.record.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.record.codec.RawValues;
import dev.sluice.spi.ByteSource;
import dev.sluice.spi.Chain;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the entries of a text: a table, or any mix of JSON, hex, base64, dumped Kafka records and a node's events. */
final class TextReader {
    /** A line of hex that is longer than this is streamed, as it may be a block of any size. */
    private static final int LONGEST_HEX_IN_MEMORY = 1 << 20;
    /** A row of the Stacks API's export: an id, a time, the path and the payload. */
    private static final Pattern EVENT = Pattern.compile("(?:[^\\t{]{0,64}\\t){0,4}(/[\\w/]+)\\t(?=[{\\[])");

    private final TransactionImporter importer;
    private final Entries entries;
    private final LookaheadBuffer window;
    private final JsonSplitter splitter;
    private final DigitLines digits;

    TextReader(TransactionImporter importer, Entries entries, LookaheadBuffer window) {
        this.importer = importer;
        this.entries = entries;
        this.window = window;
        this.splitter = new JsonSplitter(window);
        this.digits = new DigitLines(importer, entries);
    }

    /** Whether the line is one that {@link #read} takes apart by itself, though it has separators as a table does. */
    static boolean isRecordOrEvent(String line) {
        return KafkaDumps.prefixOf(line) != null || EVENT.matcher(line).lookingAt();
    }

    void read() throws IOException {
        char delimiter = TableSniffer.delimiterOf(window);
        if (delimiter != TableSniffer.NO_TABLE) {
            new TableReader(importer, entries, delimiter).read(window.rest());
            return;
        }
        for (int first = splitter.skipToValue(); first != LookaheadBuffer.END; first = splitter.skipToValue()) {
            if (first == '{' || first == '"' || splitter.isInArray() || !readSpecialLine()) {
                readPiece(importer);
            }
        }
        digits.flush();
        if (splitter.isInArray()) {
            entries.add(window.line(), importer.fault("the JSON array is cut short: it has no closing ]"));
        }
    }

    /** False, having only peeked, for an ordinary line. */
    private boolean readSpecialLine() throws IOException {
        long line = window.line();
        int digitsFrom = window.peek() == '0' && (window.peek(1) | ' ') == 'x' ? 2 : 0;
        int hexEnd = digitsFrom;
        while (hexEnd < LONGEST_HEX_IN_MEMORY && HexFormat.isHexDigit(window.peek(hexEnd))) {
            hexEnd++;
        }
        if (hexEnd == LONGEST_HEX_IN_MEMORY) {
            digits.flush();
            var _ = window.take(digitsFrom);
            new BinaryReader(importer, entries, line, BinaryReader.NEEDS_CHAIN)
                    .read(new ByteSource(new HexStream(window.restOfLine())));
            skipRestOfLine();
            return true;
        }
        if (hexEnd >= TableSniffer.LEAST_DIGITS) {
            return false;
        }
        String head = window.peekLine(0, KafkaDumps.LONGEST_PREFIX);
        Matcher event = EVENT.matcher(head);
        Chain sender = event.lookingAt() ? senderOf(event.group(1)) : null;
        if (sender != null) {
            digits.flush();
            var _ = window.take(event.end());
            if (sender.importer().eventPaths().getOrDefault(event.group(1), false)) {
                readEvent(importer.onChain(sender.name()), line);
            }
            skipRestOfLine();
            return true;
        }
        String prefix = KafkaDumps.prefixOf(head);
        if (prefix == null) {
            return false;
        }
        digits.flush();
        var _ = window.take(prefix.length());
        TransactionImporter labelled = importer.with(KafkaDumps.labelsIn(prefix));
        if (window.peek() == '{') {
            readPiece(labelled);
        } else {
            Bytes value = KafkaDumps.takeAvro(window);
            entries.add(line, value.length(), () -> Candidate.of(RawValues.read(value, labelled.defaults())));
        }
        return true;
    }

    /** The chain whose node posts events to the path, if there is one. */
    static @Nullable Chain senderOf(String path) {
        return Chains.ALL.stream().filter(chain -> chain.importer().eventPaths().containsKey(path)).findFirst()
                .orElse(null);
    }

    private void skipRestOfLine() throws IOException {
        window.restOfLine().transferTo(OutputStream.nullOutputStream());
    }

    private void readEvent(TransactionImporter labelled, long line) throws IOException {
        var _ = new JsonReader(labelled, entries, line).stream(new CopyTextStream(window.restOfLine()), true);
    }

    private void readPiece(TransactionImporter labelled) throws IOException {
        JsonSplitter.Piece piece = splitter.next();
        Bytes text = piece.text();
        long line = piece.line();
        if (piece.kind() != JsonSplitter.Kind.LINE) {
            digits.flush();
        }
        switch (piece.kind()) {
            case LINE -> digits.add(line, new String(text.toArray(), UTF_8).trim());
            case SUBMISSION -> entries.add(line, text.length(), () -> labelled.json(text));
            case KAFKA_RECORD -> entries.add(line, text.length(), () -> {
                Received value = KafkaDumps.envelope(text, labelled.defaults());
                return value == null ? labelled.json(text) : Candidate.of(value);
            });
            case JSON -> new JsonReader(labelled, entries, line).read(text);
            case LONG_LIST -> {
                if (!new JsonReader(labelled, entries, line).stream(window.restByObjects(), false)) {
                    splitter.skipRestOfObject(line);
                }
            }
            case TOO_LARGE -> entries.add(line, RawValues.tooLarge(Labels.NONE));
        }
    }
}
