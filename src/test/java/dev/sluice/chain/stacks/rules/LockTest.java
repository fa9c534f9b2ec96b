package dev.sluice.chain.stacks.rules;

import static dev.sluice.chain.stacks.rules.Fixtures.ALICE;
import static dev.sluice.chain.stacks.rules.Fixtures.KEYS;
import static dev.sluice.chain.stacks.rules.Fixtures.TRANSFER;
import static dev.sluice.chain.stacks.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.stacks.rules.Fixtures.assertMalformed;
import static dev.sluice.chain.stacks.rules.Fixtures.assertRejected;
import static dev.sluice.chain.stacks.rules.Fixtures.hex;
import static dev.sluice.chain.stacks.rules.Fixtures.party;
import static dev.sluice.chain.stacks.rules.Fixtures.replace;
import static dev.sluice.chain.stacks.rules.Fixtures.transfer;
import static dev.sluice.chain.stacks.rules.Fixtures.verdict;
import static dev.sluice.chain.stacks.traffic.Account.P2PKH;
import static dev.sluice.chain.stacks.traffic.Account.P2SH;
import static dev.sluice.chain.stacks.traffic.Account.P2SH_ORDER_INDEPENDENT;
import static dev.sluice.chain.stacks.traffic.Account.P2WPKH;
import static dev.sluice.chain.stacks.traffic.Account.P2WSH;
import static dev.sluice.chain.stacks.traffic.Account.P2WSH_ORDER_INDEPENDENT;
import static dev.sluice.chain.stacks.traffic.Encoding.join;
import static dev.sluice.chain.stacks.traffic.Encoding.u8;
import static dev.sluice.chain.stacks.traffic.Encoding.withByte;
import static dev.sluice.chain.stacks.traffic.Encoding.zeros;
import static dev.sluice.core.KeyStatus.ABSENT;
import static dev.sluice.core.KeyStatus.INVALID;
import static dev.sluice.core.KeyStatus.UNCHECKED;
import static dev.sluice.core.KeyStatus.VALID;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.chain.stacks.traffic.Account;
import dev.sluice.chain.stacks.traffic.Draft;
import dev.sluice.chain.stacks.traffic.Party;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Validators;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LockTest {
    private static final BigInteger ORDER = new BigInteger(
            "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141", 16);
    private static final int NONCE_AT = 27;
    private static final int FIELDS_AT = 47;

    static IntStream modes() {
        return IntStream.of(P2PKH, P2SH, P2WPKH, P2WSH, P2SH_ORDER_INDEPENDENT, P2WSH_ORDER_INDEPENDENT);
    }

    @ParameterizedTest
    @MethodSource("modes")
    void signaturesCoverTheSignerTheNonceTheFeeAndThePayload(int mode) {
        Bytes tx = transfer(party(mode));
        assertAccepted(tx);
        for (int at : new int[]{NONCE_AT - 1, NONCE_AT, NONCE_AT + 8, tx.length() - 1}) {
            Verdict verdict = assertRejected(withByte(tx, at, tx.at(at) ^ 1), Reason.INVALID_SIGNATURE, "origin: ");
            assertThat(verdict.rejection().nativeCode()).isEqualTo("SignatureValidation");
            assertThat(statuses(verdict, 0)).doesNotContain(VALID);
        }
    }

    @ParameterizedTest
    @MethodSource("modes")
    void anyModeCanSponsorAnyOther(int mode) {
        modes().forEach(sponsorMode -> {
            Bytes tx = transfer(party(mode), party(sponsorMode));
            assertThat(assertAccepted(tx).locks()).extracting(LockReport::note)
                    .containsExactly("origin, nonce 7, fee 300", "sponsor, nonce 7, fee 300");
            int sponsorsNonce = transfer(party(mode)).length() - TRANSFER.length() + 21;
            Verdict verdict = assertRejected(withByte(tx, sponsorsNonce, 1), Reason.INVALID_SIGNATURE, "sponsor: ");
            assertThat(statuses(verdict, 0)).contains(VALID);
        });
    }

    @Test
    void aSponsorCannotBeStripped() {
        Bytes tx = transfer(ALICE, party(P2WPKH));
        assertRejected(join(withByte(tx, 5, 4).slice(0, 109), TRANSFER), Reason.INVALID_SIGNATURE, "origin: ");
    }

    @Test
    void theReportNamesEachKey() {
        LockReport lock = assertAccepted(transfer(party(P2WSH))).locks().getFirst();
        assertThat(lock.kind()).isEqualTo("p2wsh");
        assertThat(lock.threshold()).isEqualTo(2);
        assertThat(lock.address()).startsWith("SM");
        assertThat(lock.keys()).extracting(KeyReport::status).containsExactly(VALID, ABSENT, VALID);
        assertThat(lock.keys()).extracting(KeyReport::key)
                .isEqualTo(KEYS.stream().limit(3).map(Secp256k1Key::publicKey).toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {P2SH, P2WSH})
    void aChainedMultisigTakesExactlyItsThreshold(int mode) {
        Verdict surplus = assertRejected(transfer(party(mode, 2, KEYS.subList(0, 4), 0, 1, 3)),
                Reason.SURPLUS_SIGNATURES, "origin: 3 signatures supplied, the 2-of-4 lock takes exactly 2");
        assertThat(statuses(surplus, 0)).containsExactly(UNCHECKED, UNCHECKED, ABSENT, UNCHECKED);
        assertRejected(transfer(ALICE, party(mode, 2, KEYS, 1)), Reason.INSUFFICIENT_SIGNATURES,
                "sponsor: 1 signature ");
    }

    @ParameterizedTest
    @ValueSource(ints = {P2SH_ORDER_INDEPENDENT, P2WSH_ORDER_INDEPENDENT})
    void anOrderIndependentMultisigTakesASurplusIfAllOfItIsGood(int mode) {
        Bytes tx = transfer(party(mode, 2, KEYS.subList(0, 3), 0, 1, 2));
        assertAccepted(tx);
        int lastId = FIELDS_AT + 2 * 66 + 1;
        assertRejected(withByte(tx, lastId, tx.at(lastId) ^ 1), Reason.INVALID_SIGNATURE, "do not hash to SM");
        assertRejected(transfer(party(mode, 2, KEYS, 1)), Reason.INSUFFICIENT_SIGNATURES, "at least 2");
    }

    @ParameterizedTest
    @ValueSource(ints = {P2SH, P2SH_ORDER_INDEPENDENT})
    void fieldsStandInTheOrderOfTheKeys(int mode) {
        Bytes tx = transfer(party(mode, 2, KEYS.subList(0, 2), 0, 1));
        Bytes first = tx.slice(FIELDS_AT, FIELDS_AT + 66);
        Bytes second = tx.slice(FIELDS_AT + 66, FIELDS_AT + 132);
        assertAccepted(tx);
        assertRejected(replace(tx, join(first, second), join(second, first)), Reason.INVALID_SIGNATURE, "out of order");
        assertRejected(replace(tx, second, first), Reason.INVALID_SIGNATURE, "do not hash to");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 2", "16, 16", "17, 20", "2, 127", "2, 128", "1, 256"})
    void anyThresholdAndNumberOfKeysWillDoAndAKeyMayRepeat(int threshold, int keys) {
        assertAccepted(transfer(party(P2SH, threshold, Collections.nCopies(keys, KEYS.getFirst()),
                IntStream.range(0, threshold).boxed().toArray(Integer[]::new))));
    }

    @Test
    void withNoSignatureTheKeysMustStillBeTheAccounts() {
        Bytes tx = transfer(party(P2SH, 0, KEYS.subList(0, 2)));
        assertRejected(replace(tx, KEYS.get(1).publicKey(), KEYS.get(2).publicKey()), Reason.LOCK_MISMATCH,
                "not those");
    }

    @ParameterizedTest
    @MethodSource("modes")
    void onlyTheModesWithNoWitnessProgramTakeUncompressedKeys(int mode) {
        Party usual = party(mode);
        Account account = new Account(mode, usual.account().threshold(), usual.account().keys(), false);
        Bytes tx = transfer(new Party(account, 0, 0, usual.signers()), ALICE);
        if (Set.of(P2PKH, P2SH, P2SH_ORDER_INDEPENDENT).contains(mode)) {
            assertThat(assertAccepted(tx).locks().getFirst().keys()).allMatch(key -> key.key().length() == 65);
            assertThat(Validators.reason(verdict(tx, Map.of("denied-keys", KEYS.getFirst().publicKey().toHex()))))
                    .isEqualTo(Reason.FORBIDDEN_KEY);
        } else {
            assertRejected(tx, Reason.MALFORMED_KEY, "key 0 is uncompressed");
        }
    }

    @ParameterizedTest
    @CsvSource({"02, 05", "04, 01", "06, 01", "00, 00"})
    void aKeyThatDoesNotSignMustBeACompressedPoint(String prefix, String x) {
        Bytes tx = replace(transfer(party(P2SH)), KEYS.get(1).publicKey(), join(hex(prefix), zeros(31), hex(x)));
        assertRejected(tx, Reason.MALFORMED_KEY, "key 1");
    }

    @Test
    void theHighTwinOfASignatureIsRefused() {
        Bytes tx = transfer(ALICE);
        Bytes s = tx.slice(Draft.SIGNATURE_AT + 33, Draft.SIGNATURE_AT + 65);
        Bytes twin = replace(withByte(tx, Draft.SIGNATURE_AT, tx.at(Draft.SIGNATURE_AT) ^ 1), s,
                hex(ORDER.subtract(new BigInteger(1, s.toArray())).toString(16)));
        assertThat(statuses(assertRejected(twin, Reason.MALFORMED_SIGNATURE, "high S"), 0)).containsExactly(INVALID);
    }

    @Test
    void aSignaturesNumbersMustBeInRange() {
        Bytes tx = transfer(ALICE);
        Bytes r = tx.slice(Draft.SIGNATURE_AT + 1, Draft.SIGNATURE_AT + 33);
        assertRejected(withByte(tx, Draft.SIGNATURE_AT, 4), Reason.MALFORMED_SIGNATURE, "recovery id 4");
        assertRejected(replace(tx, r, zeros(32)), Reason.MALFORMED_SIGNATURE, "zero");
        assertRejected(replace(tx, r, hex(ORDER.toString(16))), Reason.MALFORMED_SIGNATURE, "order");
        assertRejected(replace(tx, r, join(zeros(31), u8(5))), Reason.INVALID_SIGNATURE, "against any key");
    }

    @Test
    void unknownModesAndFieldsAreRefused() {
        assertRejected(withByte(transfer(ALICE), Draft.HASH_MODE_AT, 6), Reason.MALFORMED_LOCK, "hash mode 6");
        assertMalformed(withByte(transfer(ALICE), Draft.SIGNATURE_AT - 1, 2), "key encoding is 2");
        assertMalformed(withByte(transfer(party(P2SH)), FIELDS_AT, 4), "field is 4");
        assertMalformed(withByte(transfer(party(P2SH)), FIELDS_AT - 4, 0xff), "cut short in the list of keys");
    }

    @Test
    void theLimitOnKeysCountsOriginAndSponsorTogether() {
        Bytes tx = transfer(party(P2SH), ALICE);
        assertThat(verdict(tx, Map.of("stacks.limits.keys", "4")).rejection()).isNull();
        assertThat(Validators.reason(verdict(tx, Map.of("stacks.limits.keys", "3")))).isEqualTo(Reason.LIMIT_EXCEEDED);
    }

    @Test
    void aSponsorOrASingleKeysAccountCanBeDenied() {
        Party sponsor = party(P2WPKH, 1, KEYS.subList(5, 6), 0);
        for (Bytes denied : List.of(KEYS.get(5).publicKey(), sponsor.account().hash())) {
            Rejection rejection = verdict(transfer(ALICE, sponsor), Map.of("denied-keys", denied.toHex())).rejection();
            assertThat(rejection.reason()).isEqualTo(Reason.FORBIDDEN_KEY);
            assertThat(rejection.message()).startsWith("sponsor: ");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {P2SH, P2WSH, P2SH_ORDER_INDEPENDENT, P2WSH_ORDER_INDEPENDENT})
    void aDeniedKeyStopsAMultisigOnlyIfItSigns(int mode) {
        Bytes tx = transfer(party(P2PKH, 1, KEYS.subList(5, 6), 0), party(mode));
        assertThat(KEYS.subList(0, 3))
                .extracting(key -> Validators.reason(verdict(tx, Map.of("denied-keys", key.publicKey().toHex()))))
                .containsExactly(Reason.FORBIDDEN_KEY, null, Reason.FORBIDDEN_KEY);
    }

    private static List<KeyStatus> statuses(Verdict verdict, int lock) {
        return verdict.locks().get(lock).keys().stream().map(KeyReport::status).toList();
    }
}
