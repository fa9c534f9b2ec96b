package dev.sluice.record.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.avro.SubmissionRecord;
import dev.sluice.core.Bytes;
import dev.sluice.core.Labels;
import dev.sluice.core.Reason;
import dev.sluice.core.Received;
import dev.sluice.core.Rejection;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.record.RawRecord;
import dev.sluice.record.Submissions;
import dev.sluice.record.avro.SingleObject;
import dev.sluice.record.avro.SubmissionAvro;
import dev.sluice.record.json.SubmissionJson;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RawValuesTest {
    private static final Submission FULL = new Submission("a\n1", "ckb", "testnet", Bytes.fromHex("00ff10"), List.of(
            new SpentOutput(Bytes.fromHex("01"), Bytes.fromHex("0203"), 7L), SpentOutput.MISSING), "frä-1");
    private static final Labels CKB_HEADER = new Labels(null, "ckb", null, null);

    private static Received read(String json) {
        return read(json.getBytes(UTF_8));
    }

    private static Received read(byte[] value) {
        return RawValues.read(Bytes.wrap(value), Labels.NONE);
    }

    private static Rejection rejection(Received received) {
        return ((Unreadable) received).rejection();
    }

    @Test
    void everyFieldSurvivesJsonAndAvro() {
        assertThat(read(SubmissionJson.write(FULL))).isEqualTo(FULL);
        assertThat(read(SubmissionAvro.write(FULL))).isEqualTo(FULL);
    }

    @Test
    void readsWhatARelayWritesWithTheGeneratedClass() throws IOException {
        ByteBuffer value = new SubmissionRecord(null, "ckb", "mainnet", ByteBuffer.wrap(new byte[]{1}), List.of(), null)
                .toByteBuffer();

        assertThat(read(value.array())).isEqualTo(Submission.of("ckb", Bytes.fromHex("01"), List.of()));
    }

    @Test
    void jsonMayLeaveOutAndAddFields() {
        assertThat(
                read("\uFEFF {\"x\":{\"tx\":[1]},\"chain\":\" CKB\",\"id\":null,\"tx\":\"0xAb\",\"spent\":[null]}\r\n"))
                .isEqualTo(Submission.of("ckb", Bytes.fromHex("ab"), List.of(SpentOutput.MISSING)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0100", "7b2200000c000000", "c30100000c000000aabbccdd"})
    void bareBytesAreATransactionEvenIfTheyOpenLikeJsonOrAvro(String hex) {
        assertThat(RawValues.read(Bytes.fromHex(hex), new Labels("a", "ckb", "testnet", "r")))
                .isEqualTo(new Submission("a", "ckb", "testnet", Bytes.fromHex(hex), List.of(), "r"));
    }

    @Test
    void aChainHeaderDoesNotMakeJsonOrAvroBare() {
        assertThat(RawValues.read(Bytes.wrap(SubmissionJson.write(FULL)), CKB_HEADER)).isEqualTo(FULL);
        assertThat(RawValues.read(Bytes.wrap(SubmissionAvro.write(FULL)), CKB_HEADER)).isEqualTo(FULL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"tx":"00"}                                        | 'chain' is missing
            {"chain":"ckb"}                                    | 'tx' is missing
            {"chain":"ckb","tx":"0g"}                          | 'tx' is not hex: character 2 is 'g'
            {"chain":"ckb","tx":"000"}                         | 'tx' has an odd number of hex digits, 3
            {"chain":"ckb","tx":12}                            | 'tx' must be a string of hex
            {"chain":["ckb"],"tx":"00"}                        | 'chain' must be a string
            {"chain":"ckb","tx":"00","tx":"01"}                | 'tx' is given twice
            {"chain":"ckb","tx":"00","spent":{}}               | 'spent' must be a list
            {"chain":"ckb","tx":"00","spent":["00"]}           | 'spent[0]' must be an object with an 'output'
            {"chain":"ckb","tx":"00","spent":[{"height":-1}]}  | 'spent[0].height' must be a whole number, zero or more
            {"chain":"ckb","tx":"00"} {}                       | more text follows the JSON object
            {"chain":"ckb","tx":"00                            | the JSON is cut short
            """)
    void badJsonIsRejectedWithItsCause(String json, String message) {
        assertThat(rejection(read(json))).isEqualTo(Rejection.of(Reason.MALFORMED_RECORD, message));
    }

    @Test
    void aRejectionEchoesTheLabelsAroundTheFault() {
        assertThat(read("{\"id\":\"a\",\"tx\":\"zz\",\"relay\":\"r\"}").labels())
                .isEqualTo(new Labels("a", null, null, "r"));
    }

    @Test
    void sizeNestingAndCountsAreLimited() {
        assertThat(Stream.of(read(new byte[RawRecord.MAX_BYTES + 1]), read("{\"x\":" + "[".repeat(10_000)),
                read("{\"spent\":[" + "{},".repeat(Submissions.MAX_SPENT) + "{}]}")))
                .allMatch(received -> rejection(received).reason() == Reason.LIMIT_EXCEEDED);
    }

    @Test
    void anUnknownSchemaIsNamedByItsFingerprint() {
        assertThat(rejection(read(Bytes.fromHex("c301010203040506070800").toArray())).message())
                .contains("unknown schema", "0102030405060708");
    }

    @Test
    void avroThatClaimsGigabytesGetsNone() {
        String header = Bytes.wrap(SubmissionAvro.write(FULL)).slice(0, SingleObject.HEADER_BYTES).toHex();

        assertThat(rejection(read(Bytes.fromHex(header + "000000" + "feffffff0f").toArray())).message())
                .endsWith("a field claims 2147483647 bytes, and 0 are left");
    }

    @Test
    void noDamageMakesReadingThrow() {
        var random = new SplittableRandom(3);
        for (byte[] whole : List.of(SubmissionJson.write(FULL), SubmissionAvro.write(FULL))) {
            for (int length = 0; length < whole.length; length++) {
                assertThat(read(Arrays.copyOf(whole, length))).isInstanceOf(Unreadable.class);
            }
            for (int round = 0; round < 5_000; round++) {
                byte[] damaged = whole.clone();
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
                assertThat(read(damaged)).isNotNull();
            }
        }
    }
}
