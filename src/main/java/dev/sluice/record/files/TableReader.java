package dev.sluice.record.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Bytes;
import dev.sluice.json.ImportException;
import dev.sluice.record.RawRecord;
import dev.sluice.spi.Chain;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Streams the transactions of a CSV or TSV file. The column is the one whose cells decode; its name counts only if none
 * does. Every row below the header gets at least one verdict, unless it is blank or has totals.
 */
final class TableReader {
    /** So many rows may pass before one shows which column has the transactions. */
    private static final int MOST_ROWS_HELD = 100;
    private static final int MOST_CHARACTERS_HELD = 8 << 20;
    private static final int COMMON_PREFIX_CHARACTERS = 12;
    /** Of the names for transactions, those that mean nothing else, as "tx" may mean an id and "bytes" a size. */
    private static final Pattern UNAMBIGUOUS_NAME = Pattern
            .compile("(?i)hex|base64|psbt|(raw|signed|seriali[sz]ed).?t");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)|null|\\\\N");
    private static final Pattern ID_OR_LONGER = Pattern.compile("\\p{XDigit}{32}");
    /** The rules and the footer that psql and Markdown draw, and Excel's hint at the delimiter. */
    private static final Pattern DECORATION = Pattern.compile("[-+:]*|\\(\\d+ rows?\\)|sep=.?");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?totals?:?|sum:?");
    /** PostgreSQL's prefix for bytes, and the marks that keep a spreadsheet from taking digits for a number. */
    private static final Pattern AROUND_DIGITS = Pattern.compile("^(?:\\\\{1,2}x|=\"|['\"`])|['\"`]$");

    private record Row(long line, List<String> cells) {
        String cell(int column) {
            return column >= 0 && column < cells.size() ? cells.get(column) : "";
        }

        boolean hasData() {
            return cells.stream().anyMatch(cell -> ID_OR_LONGER.matcher(cell).find()
                    || TableSniffer.LONG_DIGITS.matcher(cell).find());
        }
    }

    private final TransactionImporter importer;
    private final Entries entries;
    private final char delimiter;
    private final List<Row> held = new ArrayList<>();
    private long charactersHeld;
    private Row header = new Row(0, List.of());
    private int column = -1;

    TableReader(TransactionImporter importer, Entries entries, char delimiter) {
        this.delimiter = delimiter;
        this.importer = importer;
        this.entries = entries;
    }

    void read(InputStream in) throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true)
                .setTrailingData(true).setLenientEof(true).get();
        var text = new RowLimit(new InputStreamReader(in, UTF_8));
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                text.startRow();
                add(new Row(line, record.stream().map(cell -> cell.replace("\uFEFF", "").strip()).toList()));
                line = parser.getCurrentLineNumber() + 1;
            }
            settle(-1);
        } catch (ImportException e) {
            settle(-1);
            entries.add(line, importer.fault(e.getMessage()));
        } catch (UncheckedIOException e) {
            settle(-1);
            throw e.getCause();
        }
    }

    private void add(Row row) {
        if (row.cells().stream().allMatch(cell -> DECORATION.matcher(cell).matches())
                || (DigitLines.isComment(row.cell(0)) && (row.cells().size() == 1 || !row.hasData()))) {
            return;
        }
        if (column >= 0) {
            readRow(row);
            return;
        }
        held.add(row);
        charactersHeld += row.cells().stream().mapToLong(String::length).sum();
        if (!row.hasData() && row.cells().stream().anyMatch(TableSniffer::namesTransactions)) {
            // Until the header is settled, this one supplies the chain of each row.
            header = row;
        }
        TransactionImporter labelled = labelled(row);
        int whole = firstColumn(row, cell -> isTransaction(labelled, cell));
        if (whole < 0 && row.cells().stream().anyMatch(cell -> TextReader.senderOf(cell) != null)) {
            whole = firstColumn(row, TableReader::isJson);
        }
        if (whole >= 0 || held.size() == MOST_ROWS_HELD || charactersHeld > MOST_CHARACTERS_HELD) {
            settle(whole);
        }
    }

    /** Fixes the column and the header, and reads the rows that were held. {@code decoded} is -1 if no cell has decoded. */
    private void settle(int decoded) {
        if (column >= 0 || held.isEmpty()) {
            return;
        }
        column = decoded >= 0 ? decoded : likeliestColumn();
        List<Row> aboveData = held.stream().takeWhile(row -> !row.hasData() && !isJson(row.cell(column))).toList();
        int width = held.getLast().cells().size();
        header = aboveData.stream().filter(row -> TableSniffer.namesTransactions(row.cell(column))).findFirst()
                .or(() -> aboveData.stream().filter(row -> row.cells().size() >= width && !row.cell(column).isEmpty())
                        .findFirst())
                .orElse(new Row(0, List.of()));
        for (Row row : held) {
            boolean isTitle = header.cells().isEmpty() && column > 0 && aboveData.contains(row)
                    && row.cells().stream().skip(1).allMatch(String::isEmpty);
            if (isTitle || row.line() < header.line()) {
                entries.warn(row.line(), "skipped a line above the table");
            } else {
                readRow(row);
            }
        }
        held.clear();
    }

    /** The named column that has long digits, or any that has them, or any that is named. */
    private int likeliestColumn() {
        List<Integer> named = IntStream.range(0, header.cells().size())
                .filter(i -> TableSniffer.namesTransactions(header.cell(i))).boxed().toList();
        List<Integer> filled = held.stream()
                .flatMap(row -> IntStream.range(0, row.cells().size())
                        .filter(i -> TableSniffer.LONG_DIGITS.matcher(row.cell(i)).find() || isJson(row.cell(i)))
                        .boxed())
                .toList();
        return Stream.of(named.stream().filter(filled::contains), filled.stream(), named.reversed().stream())
                .flatMap(columns -> columns).findFirst().orElse(0);
    }

    private void readRow(Row row) {
        // Exports that were joined repeat their header.
        if (row.cells().equals(header.cells())) {
            return;
        }
        TransactionImporter labelled = labelled(row);
        boolean fromCopy = false;
        for (String cell : row.cells()) {
            Chain sender = cell.startsWith("/") ? TextReader.senderOf(cell) : null;
            if (sender != null && !sender.importer().eventPaths().getOrDefault(cell, false)) {
                return;
            }
            labelled = sender == null ? labelled : labelled.onChain(sender.name());
            fromCopy |= sender != null && delimiter == '\t';
        }
        List<String> cells = transactionsIn(row, labelled);
        if (cells.isEmpty() && !row.hasData() && row.cells().stream().anyMatch(TOTAL.asMatchPredicate())) {
            entries.warn(row.line(), "skipped a row of totals");
        } else if (cells.isEmpty()) {
            entries.add(row.line(), labelled.fault("the row has no transaction in column " + nameOf(column)));
        }
        for (String cell : cells) {
            if (isJson(cell)) {
                // PostgreSQL's COPY doubles each backslash.
                String json = fromCopy ? cell.replace("\\\\", "\\") : cell;
                new JsonReader(labelled, entries, row.line()).read(Bytes.wrap(json.getBytes(UTF_8)));
            } else {
                new DigitLines(labelled, entries).addAlone(row.line(), digitsOf(cell));
            }
        }
        if (row.cells().stream().anyMatch(cell -> !cells.contains(cell) && hidesRows(cell))) {
            entries.add(row.line(), labelled.fault("a quote is left open, so that one cell takes in the rows below"));
        }
    }

    /** The cells that get a verdict. It warns of any other that looks like a transaction. */
    private List<String> transactionsIn(Row row, TransactionImporter labelled) {
        List<Integer> certain = IntStream.range(0, row.cells().size())
                .filter(i -> i == column
                        ? isJson(row.cell(i)) || row.cell(i).length() >= TableSniffer.LEAST_DIGITS
                        : isTransaction(labelled, row.cell(i)))
                .boxed().toList();
        String prefix = certain.stream().map(row::cell).filter(cell -> !isJson(cell)).findFirst()
                .map(cell -> cell.substring(0, COMMON_PREFIX_CHARACTERS)).orElse(null);
        Set<Integer> counted = Set.copyOf(certain);
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < row.cells().size(); i++) {
            String cell = row.cell(i);
            if (counted.contains(i)) {
                cells.add(cell);
            } else if (!hidesRows(cell)) {
                boolean looksLikeOne = (prefix != null && cell.startsWith(prefix))
                        || (cell.length() >= TableSniffer.LEAST_DIGITS
                                && TableSniffer.LONG_DIGITS.matcher(cell).find());
                if (isDamagedTransaction(row, i, looksLikeOne) && (looksLikeOne || !certain.isEmpty())) {
                    cells.add(cell);
                } else if (looksLikeOne) {
                    entries.warn(row.line(),
                            "skipped the cell in column " + nameOf(i) + ", which may be a damaged transaction");
                }
            }
        }
        return cells;
    }

    /** Whether a cell that does not decode stands where a transaction may be meant. */
    private boolean isDamagedTransaction(Row row, int index, boolean looksLikeOne) {
        String name = header.cell(index);
        String cell = row.cell(index);
        if (looksLikeOne || (cell.length() >= TableSniffer.LEAST_DIGITS && !header.cells().isEmpty())) {
            return name.isEmpty() || index == column || TableSniffer.namesTransactions(name);
        }
        // In a row that is too wide, a stray delimiter has moved the short cells away from their names.
        return row.cells().size() <= header.cells().size() && UNAMBIGUOUS_NAME.matcher(name).find()
                && TableSniffer.namesTransactions(name) && !NO_VALUE.matcher(cell).matches();
    }

    private String nameOf(int index) {
        return header.cell(index).isEmpty() ? String.valueOf(index + 1) : "'" + header.cell(index) + "'";
    }

    private static boolean hidesRows(String cell) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) && !isJson(cell)
                && TableSniffer.LONG_DIGITS.matcher(cell).find();
    }

    /** The columns {@code id}, {@code chain}, {@code network} and {@code relay} mean what they do in a submission. */
    private TransactionImporter labelled(Row row) {
        Map<String, String> byName = new HashMap<>();
        for (int i = 0; i < header.cells().size(); i++) {
            if (!row.cell(i).isEmpty()) {
                byName.put(header.cell(i).toLowerCase(Locale.ROOT), row.cell(i));
            }
        }
        return importer.with(KafkaDumps.labels(byName));
    }

    private static int firstColumn(Row row, Predicate<String> test) {
        return IntStream.range(0, row.cells().size()).filter(i -> test.test(row.cell(i))).findFirst().orElse(-1);
    }

    private static boolean isTransaction(TransactionImporter importer, String cell) {
        Bytes bytes = cell.length() < TableSniffer.LEAST_DIGITS ? null : DigitLines.decode(digitsOf(cell));
        return bytes != null && (importer.startsWithTransaction(bytes) || BinaryReader.isWhole(importer, bytes));
    }

    private static boolean isJson(String cell) {
        return cell.startsWith("{") || cell.startsWith("[");
    }

    private static String digitsOf(String cell) {
        return Character.isLetterOrDigit(cell.charAt(0)) ? cell : AROUND_DIGITS.matcher(cell).replaceAll("");
    }

    /** Keeps a quote that is never closed from drawing the whole file into memory. */
    private static final class RowLimit extends FilterReader {
        private long sinceRowStart;

        RowLimit(InputStreamReader in) {
            super(in);
        }

        void startRow() {
            sinceRowStart = 0;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            sinceRowStart += count;
            if (sinceRowStart > RawRecord.MAX_BYTES) {
                throw new ImportException("the row has more than " + RawRecord.MAX_BYTES
                        + " characters, perhaps because a quote is left open; the rest of the table is not read");
            }
            return count;
        }
    }
}
