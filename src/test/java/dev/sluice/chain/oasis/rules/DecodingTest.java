package dev.sluice.chain.oasis.rules;

import static dev.sluice.chain.oasis.rules.Fixtures.MAINNET;
import static dev.sluice.chain.oasis.rules.Fixtures.SENDER;
import static dev.sluice.chain.oasis.rules.Fixtures.accepted;
import static dev.sluice.chain.oasis.rules.Fixtures.burn;
import static dev.sluice.chain.oasis.rules.Fixtures.call;
import static dev.sluice.chain.oasis.rules.Fixtures.envelope;
import static dev.sluice.chain.oasis.rules.Fixtures.malformed;
import static dev.sluice.chain.oasis.rules.Fixtures.raw;
import static dev.sluice.chain.oasis.rules.Fixtures.rejected;
import static dev.sluice.chain.oasis.rules.Fixtures.sent;
import static dev.sluice.chain.oasis.rules.Fixtures.submit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.oasis.traffic.Struct;
import dev.sluice.chain.oasis.traffic.Structs;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodingTest {
    private static final String METHOD = "666d6574686f646161";
    private static final String NONCE = "656e6f6e6365";

    @ParameterizedTest
    @CsvSource({"c100, tag", "81d9d9f700, tag", "9fff, indefinite", "5f4100ff, indefinite", "bfff, indefinite",
            "ff, break", "1c, reserved", "fe, reserved", "f81f, simple value", "5bffffffffffffffff, cut short",
            "9a7fffffff, cut short", "bb8000000000000001, cut short", "5b0000000100000000, cut short"})
    void evenAnOpaqueBodyMustBeWellFormed(String body, String words) {
        malformed(sent(call("a.B", raw(body))), words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a201010101", "61ff", "f90000", "fb7ff8000000000000", "f820", "3bffffffffffffffff", "f7"})
    void anOpaqueBodyIsNotReadAsAStructure(String body) {
        accepted(sent(call("a.B", raw(body))));
    }

    @Test
    void thirtyTwoLevelsAreAllowedCountingTheOutermost() {
        accepted(sent(call("a.B", raw("81".repeat(31) + "00"))));
        malformed(sent(call("a.B", raw("81".repeat(31) + "80"))), "32 levels");
        malformed(sent(call("a.B", raw("a100".repeat(32) + "00"))), "32 levels");
        malformed(submit(Bytes.fromHex("81".repeat(100_000))), "32 levels");
    }

    @Test
    void everyTruncationIsMalformed() {
        Bytes tx = sent(burn()).tx();
        malformed(submit(Bytes.EMPTY), "empty");
        IntStream.range(1, tx.length()).forEach(end -> malformed(submit(tx.slice(0, end)), "cut short"));
    }

    @ParameterizedTest
    @CsvSource({"20, negative", "f90000, float", "f4, simple", "4101, byte string", "6131, text", "80, array"})
    void aNonceMustBeUnsigned(String nonce, String words) {
        malformed(sent(burn().with("nonce", raw(nonce))), words);
    }

    @ParameterizedTest
    @CsvSource({"1b0000000000000005, 5", "1bffffffffffffffff, 18446744073709551615", "f6, 0", "f7, 0", "e5, 5",
            "f3, 19", "f8ff, 255"})
    void aNonceIsReadLeniently(String nonce, String value) {
        assertThat(accepted(sent(burn().with("nonce", raw(nonce)))).locks().getFirst().note())
                .isEqualTo("staking.Burn, nonce " + value);
    }

    @Test
    void anAmountIsAByteStringOrAnEmptyStructure() {
        for (String amount : List.of("40", "43000001", "5828" + "ff".repeat(40), "f6", "a0")) {
            accepted(sent(burn().with("fee", Struct.of("amount", raw(amount)))));
        }
        for (String amount : List.of("01", "8101", "80", "60", "a1616100")) {
            malformed(sent(burn().with("fee", Struct.of("amount", raw(amount)))), "'amount'");
        }
    }

    @Test
    void fieldsComeOnceInAnyOrderAndCase() {
        accepted(ofBlob("a2" + METHOD + NONCE + "01"));
        accepted(sent(burn().without("nonce").with("NoNcE", 1)));
        malformed(ofBlob("a3" + NONCE + "01" + METHOD + NONCE + "01"), "twice");
        malformed(sent(burn().with("NONCE", 1)), "twice");
        malformed(sent(burn().with("memo", 1)), "unknown field 'memo'");
        malformed(sent(burn().with("fee", Struct.of("tip", 1))), "unknown field 'tip'");
        malformed(ofBlob("a2" + METHOD + "0101"), "field name");
        malformed(ofBlob("a2" + METHOD + "456e6f6e636501"), "field name");
        malformed(ofBlob("80"), "is an array, not a map");
    }

    @Test
    void textMustBeUtf8() {
        accepted(sent(call("a.\ufffd", 0)));
        for (String text : List.of("61ff", "62c080", "63eda080", "64f4908080")) {
            malformed(sent(burn().with("method", raw(text))), "UTF-8");
        }
        malformed(sent(burn().with("method", raw("4161"))), "not text");
    }

    @Test
    void bytesAfterTheItemAreIgnored() {
        accepted(ofBlob(burn().encode() + "ffc0"));
        accepted(submit(Bytes.fromHex(sent(burn()).tx() + "ffc0")));
    }

    @Test
    void aKeyIsAByteStringOfItsSizeOrAnArrayCutToIt() {
        Bytes key = SENDER.publicKey();
        List<Object> longer = elements(key);
        longer.add("never read");
        accepted(withKey(longer));
        malformed(withKey(key.slice(1)), "31 bytes at 'public_key'");
        malformed(withKey(Bytes.fromHex(key + "00")), "33 bytes");
        malformed(withKey("k".repeat(32)), "text");
        malformed(withKey(List.of(256)), "8 bits");
        rejected(withKey(List.of()), Reason.MALFORMED_KEY, "00".repeat(32));
        rejected(submit(Bytes.fromHex("a0")), Reason.MALFORMED_KEY, "empty key");
    }

    @Test
    void everyEncodingOfAnEnvelopeHasOneCanonicalForm() {
        for (int size : new int[]{0, 300, 70_000}) {
            Bytes blob = call("a.B", Bytes.wrap(new byte[size])).encode();
            Bytes plain = envelope(blob).encode();
            Bytes odd = envelope(blob).without(Signed.BLOB).with("UNTRUSTED_raw_value", elements(blob)).encode();

            assertThat(accepted(submit(odd)).txId()).isNotEqualTo(accepted(submit(plain)).txId());
            assertThat(Signed.envelope(odd).canonical()).isEqualTo(plain);
        }
    }

    private static List<Object> elements(Bytes bytes) {
        return new ArrayList<>(IntStream.range(0, bytes.length()).map(bytes::at).boxed().toList());
    }

    private static Submission ofBlob(String hex) {
        return submit(envelope(Bytes.fromHex(hex)).encode());
    }

    private static Submission withKey(Object key) {
        Bytes blob = burn().encode();
        return submit(envelope(blob).with("signature", Structs.signature(MAINNET, blob, SENDER).with("public_key", key))
                .encode());
    }
}
