package dev.sluice.chain.stacks.rules;

import static dev.sluice.chain.stacks.rules.Fixtures.ADDRESS;
import static dev.sluice.chain.stacks.rules.Fixtures.ALICE;
import static dev.sluice.chain.stacks.rules.Fixtures.TRANSFER;
import static dev.sluice.chain.stacks.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.stacks.rules.Fixtures.assertMalformed;
import static dev.sluice.chain.stacks.rules.Fixtures.assertRejected;
import static dev.sluice.chain.stacks.rules.Fixtures.call;
import static dev.sluice.chain.stacks.rules.Fixtures.hex;
import static dev.sluice.chain.stacks.rules.Fixtures.party;
import static dev.sluice.chain.stacks.rules.Fixtures.replace;
import static dev.sluice.chain.stacks.rules.Fixtures.signed;
import static dev.sluice.chain.stacks.rules.Fixtures.transfer;
import static dev.sluice.chain.stacks.rules.Fixtures.verdict;
import static dev.sluice.chain.stacks.traffic.Encoding.body;
import static dev.sluice.chain.stacks.traffic.Encoding.deployment;
import static dev.sluice.chain.stacks.traffic.Encoding.join;
import static dev.sluice.chain.stacks.traffic.Encoding.principal;
import static dev.sluice.chain.stacks.traffic.Encoding.u16;
import static dev.sluice.chain.stacks.traffic.Encoding.u8;
import static dev.sluice.chain.stacks.traffic.Encoding.uint;
import static dev.sluice.chain.stacks.traffic.Encoding.withByte;
import static dev.sluice.chain.stacks.traffic.Encoding.zeros;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.stacks.traffic.Account;
import dev.sluice.chain.stacks.traffic.Draft;
import dev.sluice.chain.stacks.traffic.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.crypto.hashes.Hashes;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionTest {
    private static final Bytes BASE_POINT = hex("58" + "66".repeat(31));
    private static final Bytes GROUP_ORDER = hex("edd3f55c1a631258d69cf7a2def9de14" + "00".repeat(15) + "10");
    private static final Bytes COINBASE = join(u8(4), zeros(32));

    @Test
    void everyPrefixOfATransactionIsCutShort() {
        Bytes tx = transfer(party(Account.P2SH), ALICE);
        for (int length = 0; length < tx.length(); length++) {
            assertMalformed(tx.slice(0, length), "cut short");
        }
    }

    @Test
    void theIdIgnoresTrailingBytesAndTheVersionsLowBits() {
        Bytes tx = transfer(ALICE);
        for (Bytes form : List.of(tx, join(tx, zeros(3 << 20)), withByte(tx, 0, 0x7f))) {
            assertThat(assertAccepted(form).txId()).isEqualTo(Bytes.wrap(tx.read(Hashes::sha512x256)).toHex());
        }
        assertRejected(new Draft(hex("01 00000001"), ALICE, null, TRANSFER).sign(), Reason.INVALID_SIGNATURE, "origin");
    }

    @Test
    void aTransactionHasTwoMebibytesAtMost() {
        int room = (2 << 20) - signed(body(deployment("c", ""))).length();
        assertAccepted(signed(body(deployment("c", " ".repeat(room)))));
        assertRejected(signed(body(deployment("c", " ".repeat(room + 1)))), Reason.LIMIT_EXCEEDED, "2097152");
    }

    @Test
    void argumentsAndPostConditionsAreLimitedInNumber() {
        Bytes[] arguments = Collections.nCopies((1 << 18) + 1, u8(3)).toArray(Bytes[]::new);
        assertAccepted(call(Arrays.copyOf(arguments, 1 << 18)));
        assertRejected(call(arguments), Reason.LIMIT_EXCEEDED, "arguments");
        Bytes[] conditions = Collections.nCopies((1 << 16) + 1, hex("040130")).toArray(Bytes[]::new);
        assertAccepted(signed(body(deployment("c", ""), Arrays.copyOf(conditions, 1 << 16))));
        assertRejected(signed(body(deployment("c", ""), conditions)), Reason.LIMIT_EXCEEDED, "post conditions");
    }

    @Test
    void modesAndTypesHaveOnlyTheirListedValues() {
        assertAccepted(signed(withByte(withByte(TRANSFER, 0, 3), 1, 3)));
        assertMalformed(withByte(transfer(ALICE), 5, 6), "authorization type is 6");
        for (int mode : new int[]{0, 4}) {
            assertMalformed(signed(withByte(TRANSFER, 0, mode)), "anchor mode");
            assertMalformed(signed(withByte(TRANSFER, 1, mode)), "post-condition mode");
        }
        assertMalformed(signed(body(u8(9))), "unknown type 9");
        assertMalformed(signed(body(Encoding.transfer(uint(1), 1))), "recipient");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            00 01 05 0000000000000001                  | 00 01 06 0000000000000001        | comparison is 6
            03 02 @ 01 0000000000000001                | 03 04 @ 01 0000000000000001      | owner is 4
            01 03 @ 0161 @ 0161 012b 01 0000000000000001 | 01 03 @ 0161 @ 012b 012b 01 0000000000000001 | contract
            02 01 @ 0161 0161 03 12                    | 02 01 @ 0161 0161 03 13          | is 19
            04 01 32                                   | 04 01 2f                         | is 47
            04 01 30                                   | 05 01 30                         | unknown kind 5
            """)
    void aPostConditionIsAcceptedAndItsDamagedTwinIsNot(String good, String bad, String words) {
        assertAccepted(signed(body(deployment("c", ""), hex(good.replace("@", ADDRESS.toHex())))));
        assertMalformed(signed(body(deployment("c", ""), hex(bad.replace("@", ADDRESS.toHex())))), words);
    }

    @Test
    void namesFollowTheirGrammar() {
        for (String contract : List.of("a".repeat(40), "Z9-_", "__transient")) {
            assertAccepted(signed(body(deployment(contract, ""))));
        }
        for (String contract : List.of("", "a".repeat(41), "9a", "a.b", "a!", "_a", "é")) {
            assertMalformed(signed(body(deployment(contract, ""))), "contract's name");
        }
        for (String function : List.of("a".repeat(128), "a-_!?+<>=/*9", "-", ">=")) {
            assertAccepted(signed(body(Encoding.call(ADDRESS, "c", function))));
        }
        for (String function : List.of("", "a".repeat(129), "-a", "a b", "!", "a\n")) {
            assertMalformed(signed(body(Encoding.call(ADDRESS, "c", function))), "function's name");
        }
    }

    @Test
    void codeIsPrintableAndOfAKnownClarityVersion() {
        Bytes contract = deployment("c", "\t~ \n").slice(1);
        assertAccepted(signed(body(join(hex("0606"), contract))));
        assertMalformed(signed(body(join(hex("0607"), contract))), "Clarity version is 7");
        assertMalformed(signed(body(join(hex("0600"), contract))), "Clarity version is 0");
        assertMalformed(signed(body(deployment("c", "a\r\n"))), "the byte 13 at index 1");
    }

    @Test
    void aTenureChangeHasAKnownCauseAndAnyAnchorMode() {
        assertAccepted(signed(withByte(body(tenureChange(6)), 0, 3)));
        assertMalformed(signed(body(tenureChange(7))), "cause is 7");
    }

    @Test
    void coinbasesAndPoisonMustBeAnchoredInABlock() {
        for (Bytes payload : List.of(COINBASE, join(u8(5), zeros(32), principal(ADDRESS)), poison(1, 0, 0),
                nakamotoCoinbase(u8(9), BASE_POINT, zeros(32)))) {
            assertAccepted(signed(body(payload)));
            assertMalformed(signed(withByte(body(payload), 0, 3)), "must have the anchor mode 1");
        }
    }

    @Test
    void ofTheMinersPayloadsOnlyACoinbaseMayHavePostConditions() {
        Bytes condition = hex("040130");

        assertAccepted(signed(body(COINBASE, condition)));
        assertRejected(signed(body(tenureChange(0), condition)), Reason.INVALID_TRANSACTION,
                "a tenure change may have no post conditions");
        assertRejected(signed(body(poison(1, 0, 0), condition)), Reason.INVALID_TRANSACTION,
                "a poison microblock may have no post conditions");
    }

    @Test
    void poisonShowsAFork() {
        assertAccepted(signed(body(poison(0, 1, 3))));
        assertMalformed(signed(body(poison(0, 0, 0))), "the same");
        assertMalformed(signed(body(poison(1, 1, 0))), "no fork");
        assertMalformed(signed(body(poison(0, 1, 4))), "signature");
    }

    @Test
    void aCoinbasesRecipientThatIsNoPrincipalCountsAsNone() {
        assertAccepted(signed(body(nakamotoCoinbase(join(u8(0x0a), principal(ADDRESS)), BASE_POINT, zeros(32)))));
        assertSameTransaction(nakamotoCoinbase(u8(9), BASE_POINT, zeros(32)),
                nakamotoCoinbase(hex("0a 0c 00000002 0162 03 0161 03"), BASE_POINT, zeros(32)));
        assertMalformed(signed(body(nakamotoCoinbase(principal(ADDRESS), BASE_POINT, zeros(32)))), "not optional");
    }

    @Test
    void aVrfPointIsSignedInItsReducedForm() {
        assertSameTransaction(nakamotoCoinbase(u8(9), join(u8(3), zeros(30), u8(0x80)), zeros(32)),
                nakamotoCoinbase(hex("0a03"), hex("f0" + "ff".repeat(31)), zeros(32)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0000000000000000000000000000000000000000000000000000000000000000",
            "0100000000000000000000000000000000000000000000000000000000000000",
            "0200000000000000000000000000000000000000000000000000000000000000",
            "ecffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f",
            "eeffffffffffffffffffffffffffffffffffffffffffffffffffffffffffff7f",
            "26e8958fc2b227b045c3f489f2ef98f0d5dfac05d3c63339b13802886d53fc05",
            "c7176a703d4dd84fba3c0b760d10670f2a2053fa2c39ccc64ec7fd7792ac03fa"})
    void aVrfPointOffTheCurveOrOfSmallOrderIsRefused(String point) {
        assertMalformed(signed(body(nakamotoCoinbase(u8(9), hex(point), zeros(32)))), "VRF proof's point");
    }

    @Test
    void aVrfScalarIsBelowTheGroupOrder() {
        assertAccepted(signed(body(nakamotoCoinbase(u8(9), BASE_POINT, withByte(GROUP_ORDER, 0, 0xec)))));
        assertMalformed(signed(body(nakamotoCoinbase(u8(9), BASE_POINT, GROUP_ORDER))), "scalar");
    }

    @Test
    void thePolicyCanRefuseThePayloadsOfMiners() {
        Map<String, String> refuse = Map.of("stacks.refuse-miner-payloads", "true");
        assertThat(verdict(transfer(ALICE), refuse).rejection()).isNull();
        assertThat(Stream.of(COINBASE, tenureChange(0), poison(1, 0, 0))
                .map(payload -> verdict(signed(body(payload)), refuse).rejection()))
                .allMatch(rejection -> rejection.reason() == Reason.INVALID_TRANSACTION)
                .extracting(Rejection::nativeCode)
                .containsExactly("NoCoinbaseViaMempool", "NoTenureChangeViaMempool", "ServerFailureOther");
    }

    private static void assertSameTransaction(Bytes canonical, Bytes sent) {
        Bytes tx = signed(body(canonical));
        assertThat(assertAccepted(replace(tx, canonical, sent)).txId()).isEqualTo(assertAccepted(tx).txId());
        assertRejected(signed(body(sent)), Reason.INVALID_SIGNATURE, "origin");
    }

    private static Bytes tenureChange(int cause) {
        return join(u8(7), zeros(96), u8(cause), zeros(20));
    }

    /** A header of zeros, and a second with these values. */
    private static Bytes poison(int sequence, int parent, int recoveryId) {
        return join(u8(3), zeros(132), u8(0), u16(sequence), u8(parent), zeros(63), u8(recoveryId), zeros(64));
    }

    private static Bytes nakamotoCoinbase(Bytes recipient, Bytes point, Bytes scalar) {
        return join(u8(8), zeros(32), recipient, point, hex("ff".repeat(16)), scalar);
    }
}
