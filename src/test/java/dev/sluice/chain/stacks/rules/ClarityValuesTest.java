package dev.sluice.chain.stacks.rules;

import static dev.sluice.chain.stacks.rules.Fixtures.ADDRESS;
import static dev.sluice.chain.stacks.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.stacks.rules.Fixtures.assertMalformed;
import static dev.sluice.chain.stacks.rules.Fixtures.assertRejected;
import static dev.sluice.chain.stacks.rules.Fixtures.call;
import static dev.sluice.chain.stacks.rules.Fixtures.hex;
import static dev.sluice.chain.stacks.rules.Fixtures.replace;
import static dev.sluice.chain.stacks.traffic.Encoding.join;
import static dev.sluice.chain.stacks.traffic.Encoding.name;
import static dev.sluice.chain.stacks.traffic.Encoding.principal;
import static dev.sluice.chain.stacks.traffic.Encoding.u32;
import static dev.sluice.chain.stacks.traffic.Encoding.u8;
import static dev.sluice.chain.stacks.traffic.Encoding.uint;
import static dev.sluice.chain.stacks.traffic.Encoding.vector;
import static dev.sluice.chain.stacks.traffic.Encoding.withByte;
import static dev.sluice.chain.stacks.traffic.Encoding.zeros;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClarityValuesTest {
    private static final int MIB = 1 << 20;

    @ParameterizedTest
    @CsvSource(delimiter = '|',
            textBlock = """
                    03                                         | 0f                                         | unknown type 15
                    0d 00000005 7e090a0c0d                     | 0d 00000001 0b                             | the byte 11
                    0d 00000001 20                             | 0d 00000001 7f                             | the byte 127
                    0e 00000002 c280                           | 0e 00000002 c080                           | not valid UTF-8
                    0e 00000003 ed9fbf                         | 0e 00000003 eda080                         | not valid UTF-8
                    0e 00000004 f48fbfbf                       | 0e 00000004 f4908080                       | not valid UTF-8
                    0e 00000000                                | 0e 00000001 c2                             | not valid UTF-8
                    02 00000001 ff                             | 02 ffffffff ff                             | cut short
                    0b 00000000                                | 0b 7fffffff 03                             | cut short
                    0c 00000001 0161 03                        | 0c 00000000                                | no fields
                    0c 00000002 0161 03 0162 03                | 0c 00000002 0161 03 0161 03                | twice
                    0c 00000001 023c3d 03                      | 0c 00000001 023d3c 03                      | not a Clarity name
                    0b 00000002 03 04                          | 0b 00000002 03 09                          | bool with optional
                    0b 00000002 0d00000000 0d0000000161        | 0b 00000002 0d00000000 0e00000000          | ascii with string-utf8
                    0b 00000003 09 0a03 0a04                   | 0b 00000003 0a03 09 0a09                   | bool with optional
                    0b 00000003 0703 0809 0704                 | 0b 00000003 0703 0809 0803                 | optional with bool
                    0b 00000002 0b00000000 0b0000000103        | 0b 00000002 0b0000000109 0b0000000103      | optional with bool
                    """)
    void aValueIsAcceptedAndItsDamagedTwinIsNot(String good, String bad, String words) {
        assertAccepted(call(hex(good)));
        assertMalformed(call(hex(bad)), words);
    }

    @Test
    void signedAndUnsignedIntegersDoNotMix() {
        assertAccepted(call(list(uint(1), uint(2))));
        assertMalformed(call(list(uint(1), withByte(uint(2), 0, 0))), "uint with int");
    }

    @Test
    void aLaterTupleInAListMayHaveMoreFieldsButNotFewer() {
        Bytes narrow = hex("0c 00000001 0162 03");
        Bytes wide = hex("0c 00000002 0161 09 0162 04");
        assertAccepted(call(list(narrow, wide, narrow)));
        assertMalformed(call(list(wide, narrow)), "lacks the field 'a'");
        assertMalformed(call(list(narrow, hex("0c 00000001 0162 09"))), "bool with optional");
    }

    @Test
    void aPrincipalMayHaveALongerContractNameThanACall() {
        assertAccepted(call(list(principal(ADDRESS), join(u8(6), ADDRESS, name("a".repeat(128))))));
        assertMalformed(call(join(u8(6), ADDRESS, name("a".repeat(129)))), "129 bytes");
        assertMalformed(call(principal(withByte(ADDRESS, 0, 32))), "address version is 32");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0a", "07", "08", "0b00000001", "0c000000010161"})
    void valuesNestSixteenDeep(String wrapper) {
        assertAccepted(call(hex(wrapper.repeat(15) + "03")));
        assertRejected(call(hex(wrapper.repeat(16) + "03")), Reason.LIMIT_EXCEEDED, "16 deep");
    }

    @Test
    void aSequenceHasAMebibyteAtMost() {
        assertAccepted(call(sequence(0x02, MIB), sequence(0x0e, MIB / 4)));
        assertRejected(call(sequence(0x02, MIB + 1)), Reason.LIMIT_EXCEEDED, "a buffer");
        assertRejected(call(sequence(0x0e, MIB / 4 + 1)), Reason.LIMIT_EXCEEDED, "code points");
    }

    @ParameterizedTest
    @CsvSource({"0a, 5", "07, 5", "08, 5", "0b00000001, 14", "0c000000010161, 15"})
    void aWrapperCountsTowardsTheSize(String wrapper, int overhead) {
        assertAccepted(call(join(hex(wrapper), sequence(0x02, MIB - overhead))));
        assertRejected(call(join(hex(wrapper), sequence(0x02, MIB - overhead + 1))), Reason.LIMIT_EXCEEDED,
                "size " + (MIB + 1));
    }

    @Test
    void aListIsChargedAsIfEachItemWereItsLongest() {
        Bytes[] items = Collections.nCopies(1_000, sequence(0x02, 0)).toArray(Bytes[]::new);
        items[500] = sequence(0x02, 1_044);
        assertAccepted(call(list(items)));
        items[500] = sequence(0x02, 1_045);
        assertRejected(call(list(items)), Reason.LIMIT_EXCEEDED, "size 1049010");
    }

    @Test
    void tuplesAreSignedAndIdentifiedInTheOrderOfTheirNames() {
        Bytes sorted = hex("0c 00000003 015a 03 0161 0c 00000002 0178 09 027879 0a04 0162 04");
        Bytes unsorted = hex("0c 00000003 0162 04 0161 0c 00000002 027879 0a04 0178 09 015a 03");
        assertThat(assertAccepted(replace(call(sorted), sorted, unsorted)).txId())
                .isEqualTo(assertAccepted(call(sorted)).txId());
        assertRejected(call(unsorted), Reason.INVALID_SIGNATURE, "origin");
    }

    private static Bytes list(Bytes... items) {
        return join(u8(0x0b), vector(items));
    }

    private static Bytes sequence(int type, int length) {
        return join(u8(type), u32(length), zeros(length));
    }
}
