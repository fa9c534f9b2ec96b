package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Received;
import dev.sluice.core.Verdict;
import dev.sluice.record.codec.OutputFormat;
import dev.sluice.record.codec.RawValues;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs that once broke a rule of the fuzz targets. */
class FindingsTest {
    private static byte[] underHeaderOf(byte[] avro, String hex) {
        return Bytes.fromHex(Bytes.wrap(Arrays.copyOf(avro, 10)).toHex() + hex).toArray();
    }

    @ParameterizedTest
    @CsvSource({"02e08d9acf08, it is cut short", "0201, a length is out of range: -1",
            "04, a branch is out of range: 2", "000000000000000000008080808004, it is cut short"})
    void avroIsNotTakenAtItsWord(String datum, String cause) {
        byte[] value = underHeaderOf(Published.verdictSeeds().findFirst().orElseThrow(), datum);

        assertThatIllegalArgumentException().isThrownBy(() -> OutputFormat.readVerdict(value))
                .withMessage("unreadable Avro: " + cause);
    }

    @Test
    void norIsThatOfAConflict() {
        byte[] value = underHeaderOf(Published.conflictSeeds().findFirst().orElseThrow(), "e08d9acf08");

        assertThatIllegalArgumentException().isThrownBy(() -> OutputFormat.readConflict(value))
                .withMessage("unreadable Avro: it is cut short");
    }

    @Test
    void halfASurrogatePairIsEchoedAlikeInBothFormats() {
        Received received = RawValues.read(Bytes.wrap("""
                {"id":"a\\ud83d","chain":"\\ude00b","relay":"\\ud83d\\ude00","tx":""}""".getBytes(UTF_8)), Labels.NONE);

        Verdict verdict = Oracle.DEFAULT.judge(received);

        assertThat(verdict.labels()).isEqualTo(new Labels("a\uFFFD", "\uFFFDb", "mainnet", "😀"));
        assertThat(verdict.rejection().message()).startsWith("no chain '\uFFFDb'");
        Oracle.DEFAULT.check(received);
    }
}
