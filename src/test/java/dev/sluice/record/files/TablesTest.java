package dev.sluice.record.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.testing.Samples;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final String A = Samples.good("stacks").get(0).tx().toHex();
    private static final String B = Samples.good("stacks").get(1).tx().toHex();

    /** In a template, {@code <A>} and {@code <B>} are transactions, {@code <I>} is an id and a slash ends a line. */
    private static Reading read(String template) {
        return Reading
                .of(template.replace("/", "\n").replace("<A>", A).replace("<B>", B).replace("<I>", "ab".repeat(32))
                        .replace("<A64>", Base64.getEncoder().encodeToString(Bytes.fromHex(A).toArray())), "stacks");
    }

    @ParameterizedTest
    @ValueSource(strings = {"txid,hex/<I>,<A>/<I>,<B>", "hex\ttxid/<A>\t<I>/<B>\t<I>/", "<I>,<A>/<I>,<B>",
            "\uFEFFFee;Hex\r0,3;0x<A>\r0,4;0x<B>\r", "\"n\",\"raw tx\"/\"1\",\"<A>\"/\"2\", \"<B>\"",
            "\"hex\"/\"<A>\"/\"<B>\"",
            "tx,anything/<I>,<A>/<I>,<B>", "a,b/1,<A64>/2,\\x<B>", "note,hex/\"two/lines, \"\"quoted\"\"\",<A>/x,<B>",
            "n,hex/1,<A>/,/  /n,hex/2,<B>/,,", "sep=;/n;hex/1;<A>/2;<B>", "n,hex/1,<A>/2,000,<B>",
            "first,second/<A>,<B>",
            " n | raw_tx /---+---/ 1 | \\x<A>/ 2 | \\x<B>/(2 rows)", "| n | hex |/|---|---|/| 1 | `<A>` |/| 2 | <B> |",
            "```csv/n,hex/1,<A>/2,<B>/```", "n,payload/1,\"{\"\"raw_tx\"\":\"\"<A>\"\"}\"/2,\"[\"\"<B>\"\"]\"",
            "txid\thex/\033[1m<I>\033[0m\t<A>/<I>\t<B>", "meta\thex/{\"a\":1}\t<A>/{\"a\":2}\t<B>"})
    void theColumnIsFoundInAnyDialect(String template) {
        Reading reading = read(template);
        assertThat(reading.contents()).containsExactly(A, B);
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void linesAboveTheHeaderGetAWarning() {
        Reading reading = read("Export of May//n,hex/1,<A>");
        assertThat(reading.contents()).containsExactly(A);
        assertThat(reading.entries().getFirst().place()).endsWith(":4");
        assertThat(reading.warnings()).containsExactly("standard input:1: skipped a line above the table");
        assertThat(read("Export of May,/1,<A>").contents()).containsExactly(A);
    }

    @Test
    void everyRowGetsAVerdict() {
        assertThat(read("n,hex/1,/2,n.a./3," + A.substring(0, 100) + "/4,<B>/5").results()).containsExactly(
                "MALFORMED_RECORD", "MALFORMED_RECORD", "MALFORMED_TRANSACTION", "accepted", "MALFORMED_RECORD");
        assertThat(read("n,hex/1,").contents())
                .containsExactly("standard input:2: the row has no transaction in column 'hex'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id,previous_hex,raw_tx/1,<A>,%s", "id,hex/1,<A>,%s", "id,hex,/1,<A>,%s", "1,<A>,%s"})
    void aDamagedTransactionBesideAGoodOneGetsAVerdict(String template) {
        for (String damaged : List.of("0".repeat(10) + "ff" + B.substring(12), B.substring(0, 100),
                A.substring(0, 60))) {
            Reading reading = read(template.formatted(damaged));
            assertThat(reading.results()).containsExactly("accepted", "MALFORMED_TRANSACTION");
            assertThat(reading.warnings()).isEmpty();
        }
    }

    @Test
    void aShortCellGetsAVerdictOnlyUnderANameThatMeansNothingElse() {
        assertThat(read("raw_tx,previous_hex/<A>,NULL/<A>,/ffff,<B>").results()).containsExactly("accepted",
                "accepted", "MALFORMED_TRANSACTION", "accepted");
        assertThat(read("tx,bytes,signed,hex/<I>,180,true,<A>").contents()).containsExactly(A);
    }

    @Test
    void aSkippedCellThatLooksLikeATransactionGetsAWarning() {
        Reading reading = read("hex,replaced by,note/<A>,ff" + B + "," + "a long note ".repeat(10));
        assertThat(reading.contents()).containsExactly(A);
        assertThat(reading.warnings()).containsExactly(
                "standard input:2: skipped the cell in column 'replaced by', which may be a damaged transaction");
    }

    @Test
    void aRowOfTotalsGetsAWarning() {
        Reading reading = read("txid,fee,hex/<I>,3,<A>/Total,3,");
        assertThat(reading.contents()).containsExactly(A);
        assertThat(reading.warnings()).containsExactly("standard input:3: skipped a row of totals");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1\t/new_mempool_tx\t[\"%s\"]\r2\t/new_mempool_tx\t[\"%s\"]",
            "1,/drop_mempool_tx,\"{}\"\n2,/new_mempool_tx,\"[\"\"%s\"\", \"\"%s\"\"]\""})
    void eventsMayHaveBeenSavedByAnotherProgram(String template) {
        assertThat(Reading.of(template.formatted(A, B), null).contents()).containsExactly(A, B);
    }

    @Test
    void aStrayQuoteHidesNoRow() {
        assertThat(read("note,hex/\"open,<A>/shut\",<B>").contents()).hasSize(2).startsWith(B).last().asString()
                .contains("a quote is left open");
    }

    @Test
    void aRowMayNameItsLabels() {
        assertThat(read("ID,Chain,Network,hex/r1,STX,testnet,<A>/,,,<B>").received()).extracting(Received::labels)
                .containsExactly(new Labels("r1", "stacks", "testnet", null),
                        new Labels(null, "stacks", "mainnet", null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "id\treceive_timestamp\tevent_path\tpayload\n"})
    void stacksEventsGiveTheirTransactions(String header) {
        Reading reading = Reading.of(header + """
                1\t2026-03-01 10:00:00+00\t/drop_mempool_tx\t{"dropped_txids": ["0x00"]}
                2\t2026-03-01 10:00:01+00\t/new_mempool_tx\t["0x%s"]
                3\t2026-03-01 10:00:02+00\t/new_block\t{"transactions": [{"raw_tx": "0x00", "burnchain_op": {}}, \
                {"vm_error": "a \\\\"quoted\\\\" word", "raw_tx": "0x%s"}]}
                """.formatted(A, B), null);
        assertThat(reading.contents()).containsExactly(A, B);
        assertThat(reading.results()).containsOnly("accepted");
        assertThat(reading.warnings()).singleElement().asString().contains("an operation sent on Bitcoin");
    }
}
