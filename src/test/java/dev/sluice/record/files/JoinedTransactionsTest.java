package dev.sluice.record.files;

import static dev.sluice.record.files.Reading.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.testing.Samples;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No transaction hides behind another, and no byte is dropped without a word. */
class JoinedTransactionsTest {
    private static Bytes tx(String chain, int index) {
        return Samples.good(chain).get(index).tx();
    }

    @ParameterizedTest
    @ValueSource(strings = {"stacks", "oasis", "bitcoin", "ckb"})
    void joinedTransactionsAreToldApart(String chain) {
        Bytes first = tx(chain, 0);
        Bytes second = tx(chain, 1);
        String hex = first.toHex() + second.toHex();
        for (byte[] file : List.of(join(first, second), join(first, "\n", second, "\n"), join(hex),
                join(hex.replaceAll("(.{60})", "$1\n")), join(hex.replaceAll("(..)", "$1 ")), join('"', hex, '"'),
                join(Base64.getEncoder().encodeToString(join(first, second))))) {
            Reading reading = Reading.of(file, chain);
            assertThat(reading.contents()).containsExactly(first.toHex(), second.toHex());
            assertThat(reading.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stacks", "oasis", "accumulate", "generic"})
    void wordsOnOneLineAreToldApart(String chain) {
        String first = tx(chain, 0).toHex();
        String second = tx(chain, 1).toHex();
        for (String between : List.of(" ", "\t", ",", ", ", ";", "\r", " 0x")) {
            assertThat(Reading.of(first + between + second, chain).contents()).as(between).containsExactly(first,
                    second);
        }
        Reading labelled = Reading.of("ab".repeat(32) + " " + first, chain);
        assertThat(labelled.contents()).containsExactly(first);
        assertThat(labelled.warnings()).singleElement().asString().contains("skipped 1 word");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stacks", "oasis"})
    void otherBytesKeepTheNodesVerdictAndGetAWarning(String chain) {
        Reading reading = Reading.of(join(tx(chain, 0), "junk", tx(chain, 1)), chain);
        assertThat(reading.contents()).containsExactly(tx(chain, 0) + "6a756e6b", tx(chain, 1).toHex());
        assertThat(reading.results()).containsOnly("accepted");
        assertThat(reading.warnings()).singleElement().asString().contains("4 bytes after a transaction");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stacks", "oasis"})
    void aLastTransactionThatIsCutShortIsRejected(String chain) {
        assertThat(Reading.of(join(tx(chain, 0), tx(chain, 1).slice(0, 50)), chain).results())
                .containsExactly("accepted", "MALFORMED_TRANSACTION");
    }

    @Test
    void aTransactionOfAnotherNetworkAfterASpaceGetsItsOwnVerdict() {
        // The version and the chain id of testnet, under a signature for mainnet.
        Bytes forged = Bytes.wrap(join(Bytes.fromHex("8080000000"), tx("stacks", 1).slice(5)));
        Reading reading = Reading.of(join(tx("stacks", 0), " ", forged), "stacks");
        assertThat(reading.contents()).containsExactly(tx("stacks", 0) + "20", forged.toHex());
        assertThat(reading.results()).startsWith("accepted").containsOnlyOnce("accepted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stacks", "oasis"})
    void bytesThatCouldHoldATransactionAreRejected(String chain) {
        assertThat(Reading.of(join(tx(chain, 0), "?".repeat(39)), chain).results()).containsExactly("accepted");
        Reading reading = Reading.of(join(tx(chain, 0), "?".repeat(40)), chain);
        assertThat(reading.results()).containsExactly("accepted", "MALFORMED_RECORD");
        assertThat(reading.contents().getLast()).endsWith("40 bytes after a transaction can't be read as another");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bitcoin", "bsv", "ckb"})
    void aChainThatRefusesTrailingBytesGivesOneRejection(String chain) {
        Reading reading = Reading.of(join(tx(chain, 0), "?".repeat(40)), chain);
        assertThat(reading.results()).containsExactly("MALFORMED_TRANSACTION");
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void aSubmissionStaysOneRecord() {
        assertThat(Reading.of("{\"chain\":\"stacks\",\"tx\":\"" + tx("stacks", 0) + tx("stacks", 1) + "\"}", null)
                .results())
                .containsExactly("accepted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n\n", "[]", "# nothing\n", "txid,hex\n", "hex\n", "{\"transactions\":[]}"})
    void aFileWithNoTransactionGetsAWarning(String text) {
        Reading reading = Reading.of(text, "stacks");
        assertThat(reading.entries()).isEmpty();
        assertThat(reading.warnings()).containsExactly("standard input holds no transaction");
    }

    @Test
    void signaturesBesideATransactionAreNotDropped() {
        assertThat(Reading.of("{\"hex\":\"" + tx("bitcoin", 0) + "\",\"signatures\":[\"00\"]}", "bitcoin").contents())
                .singleElement().asString().contains("'signatures' is kept apart from 'hex'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"8241a081a1697369676e61747572654100 | UNSUPPORTED_LOCK",
            "8241a081a1666d6f64756c656165 | UNSUPPORTED_LOCK", "8241a08101 | MALFORMED_TRANSACTION",
            "820102 | MALFORMED_TRANSACTION",
            "{\"Body\":\"oA==\",\"AuthProofs\":[{\"multisig\":[null,\"AA==\"]}]} | UNSUPPORTED_LOCK"})
    void aParaTimeTransactionIsUnsupportedAndNotMalformed(String text, String reason) {
        assertThat(Reading.of(text, "oasis").results()).containsExactly(reason);
    }
}
