package dev.sluice.chain.accumulate.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.sluice.chain.accumulate.traffic.Wire;
import dev.sluice.chain.accumulate.wire.DataEntry;
import dev.sluice.chain.accumulate.wire.Decoder;
import dev.sluice.chain.accumulate.wire.Digests;
import dev.sluice.chain.accumulate.wire.Schemas;
import dev.sluice.chain.accumulate.wire.Url;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.spi.RejectedException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
    @ParameterizedTest
    @CsvSource({
            "a padded varint, 01 11 02 8500, 01 11 02 05",
            "a zero, 01 11 02 00, 01 11",
            "the largest number, 01 11 02 ffffffffffffffffff01, 01 11 02 ffffffffffffffffff01",
            "a padded amount, 01 0a 02 03 000007, 01 0a 02 01 07",
            "a zero supply limit stays, 01 08 07 01 00, 01 08 07 00",
            "an empty element stays, 01 0c 02 00, 01 0c 02 01 80",
            "an empty record goes, 01 0f 02 05 01 03 02 01 80, 01 0f 02 02 01 03",
            "a URL is completed, 01 04 02 04 412f622f, 01 04 02 09 6163633a2f2f412f62",
            "a bare ? and # go, 01 04 02 03 413f23, 01 04 02 07 6163633a2f2f41",
            "a query and a fragment stay, 01 04 02 05 413f252362, 01 04 02 0b 6163633a2f2f413f252362",
            "types to allow and deny, 01 0f 02 06 0105 020f 0363, 01 0f 02 06 0105 020f 0363",
            "a tail after the last field, 01 11 02 8500 01 ff, 01 11 02 05 01 ff",
            "a tail from a higher number, 01 03 09 ff, 01 03 09 ff",
            "a tail keeps one byte of a padded number, 01 03 8900 ff, 01 03 00 ff",
            "a tail after a last field of zero, 01 11 02 00 03 ff, 01 11 03 ff",
            "an empty proof, 01 02 08 00, 01 02 08 01 80",
            "a proof's token, 01 02 08 06 01 04 0108 0500, 01 02 08 04 01 02 0108",
            "a proof's receipt, 01 02 08 0b 02 09 028200 06 04 0101 0200, 01 02 08 08 02 06 0202 06 02 0101",
            "a tail from number 0, 01 03 00 ff, 01 03 00 ff"})
    void aBodyIsEncodedAfresh(String what, String received, String canonical) {
        assertThat(Decoder.decode(withBody(received), Schemas.ENVELOPE).encode()).as(what)
                .isEqualTo(withBody(canonical));
    }

    @ParameterizedTest
    @CsvSource({
            "no type code, 02 05", "an empty union, 80", "a gap in the schema, 01 01 05 00", "number 33, 01 03 21 00",
            "out of order, 01 0e 03 00 02 00", "a single field twice, 01 0e 03 00 03 00", "a bad boolean, 01 05 03 02",
            "65 bits, 01 11 02 ffffffffffffffffff02", "a value cut short, 01 16 02 05 00",
            "a length of 2^63, 01 16 02 80808080808080808001", "bytes after the empty mark, 01 0c 02 02 8000",
            "allowing no known type, 01 0f 02 04 0105 0213", "denying no known type, 01 0f 02 04 0105 0364",
            "a proof cut short, 01 02 08 02 0205",
            "a short Factom entry, 01 05 02 05 01 01 02 01 00", "a Factom entry with no bytes, 01 05 02 02 01 01"})
    void aBadBodyIsMalformed(String what, String body) {
        assertThat(Fixtures.reason(withBody(body))).as(what).isEqualTo(Reason.MALFORMED_TRANSACTION);
    }

    @ParameterizedTest
    @ValueSource(strings = {"01 02 010e", "04 02 0103", "03 04 02 02 0107", "03 08 02 06 010f 02 02 0108"})
    void anUnknownTypeIsUnsupported(String envelope) {
        assertThat(Fixtures.reason(hex(envelope))).isEqualTo(Reason.UNSUPPORTED_LOCK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://a.acme", "acc://", "acc:///x", "acc://u@/x", "acc://a b", "a/\n", "a/%zz",
            "acc://%41.acme", "acc://u v@a.acme", "acc://a.acme#%zz", "1a:80/x", "acc://[a|b]"})
    void aBadUrlIsRefused(String url) {
        assertThatExceptionOfType(RejectedException.class).isThrownBy(() -> Url.parse(Fixtures.utf8(url)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', value = {"a/b c | acc://a/b%20c", "a/é | acc://a/%C3%A9", "a/%c3%a9 | acc://a/%C3%A9",
            "a/%62%2Fc%2f | acc://a/b/c", "a/$&+=:@-_.~ | acc://a/$&+=:@-_.~", "a/;,!%25 | acc://a/%3B%2C%21%25",
            "acc://%75:@%C3%A9 | acc://u@é", "acc://u:%70@a?%62#%63 | acc://u:p@a?%62#c"})
    void aUrlIsEscapedAfresh(String received, String canonical) {
        assertThat(Url.parse(Fixtures.utf8(received)).text()).isEqualTo(Fixtures.utf8(canonical));
    }

    @ParameterizedTest
    @CsvSource({"a/b/1, 1", "a/b/%31, 1", "a/b/65535/, 65535", "a/b/65536, -1", "a/b/+1, -1", "a/b, -1", "7, -1"})
    void aPageNumberEndsThePath(String url, int number) {
        assertThat(Url.parse(Fixtures.utf8(url)).pageNumber()).isEqualTo(number);
    }

    @Test
    void aFactomEntryLosesItsVersionAndMustAddUp() {
        String chain = "11".repeat(32);
        assertThat(DataEntry.canonicalFactom(hex("09" + chain + "0003 0001aa bb")))
                .isEqualTo(hex("00" + chain + "0003 0001aa bb"));
        for (String bad : List.of(chain + "0003 0002aabb", chain + "0001 00", chain + "0002", "00".repeat(34))) {
            assertThatExceptionOfType(RejectedException.class)
                    .isThrownBy(() -> DataEntry.canonicalFactom(hex("00" + bad)));
        }
    }

    @Test
    void anOddLeafIsCarriedUp() {
        List<Bytes> items = List.of(hex("01"), hex("02"), hex("03"));
        List<Bytes> leaves = items.stream().map(Digests::sha256).toList();
        assertThat(Digests.merkleRoot(items))
                .isEqualTo(Digests.sha256(Digests.sha256(leaves.get(0), leaves.get(1)), leaves.get(2)));
        assertThat(Digests.merkleRoot(List.of())).isEqualTo(Fixtures.zeros(32));
    }

    private static Bytes withBody(String body) {
        return new Wire().nested(3, new Wire().bytes(2, hex(body))).toBytes();
    }

    private static Bytes hex(String spaced) {
        return Bytes.fromHex(spaced.replace(" ", ""));
    }
}
