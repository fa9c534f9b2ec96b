package dev.sluice.chain.ckb.rules;

import static dev.sluice.chain.ckb.rules.Fixtures.ALICE;
import static dev.sluice.chain.ckb.rules.Fixtures.CKB;
import static dev.sluice.chain.ckb.rules.Fixtures.KEYS;
import static dev.sluice.chain.ckb.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.ckb.rules.Fixtures.assertRejected;
import static dev.sluice.chain.ckb.rules.Fixtures.code;
import static dev.sluice.chain.ckb.rules.Fixtures.fields;
import static dev.sluice.chain.ckb.rules.Fixtures.firstWitness;
import static dev.sluice.chain.ckb.rules.Fixtures.flip;
import static dev.sluice.chain.ckb.rules.Fixtures.onTestnet;
import static dev.sluice.chain.ckb.rules.Fixtures.overwrite;
import static dev.sluice.chain.ckb.rules.Fixtures.payment;
import static dev.sluice.chain.ckb.rules.Fixtures.signed;
import static dev.sluice.chain.ckb.rules.Fixtures.statuses;
import static dev.sluice.chain.ckb.rules.Fixtures.underLock;
import static dev.sluice.chain.ckb.rules.Fixtures.withLockField;
import static dev.sluice.chain.ckb.rules.Fixtures.withRawField;
import static dev.sluice.chain.ckb.rules.Fixtures.withSpent;
import static dev.sluice.chain.ckb.rules.Fixtures.withWitnesses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.ckb.traffic.Draft;
import dev.sluice.chain.ckb.traffic.DraftCell;
import dev.sluice.chain.ckb.traffic.QuantumWallet;
import dev.sluice.chain.ckb.traffic.SighashWallet;
import dev.sluice.chain.ckb.traffic.Signing;
import dev.sluice.chain.ckb.traffic.Wallet;
import dev.sluice.chain.ckb.wire.CkbHash;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.signing.SlhDsaKey;
import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.spi.SeededRandom;
import dev.sluice.testing.Validators;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantumLockTest {
    private static final List<SlhDsaKey> THREE = IntStream.range(0, 3).mapToObj(i -> key(ParameterSet.SHA2_128F, i))
            .toList();
    private static final Wallet OWNER = wallet(Signing.by(1, 2, 0, 2));
    private static final Submission GOOD = signed(OWNER);
    private static final int FIRST_SIGNATURE = 4 + 1 + 32;

    @Test
    void acceptsExactlyTheThresholdAndReportsEachKey() {
        String scheme = "SLH-DSA-SHA2-128f";

        assertThat(assertAccepted(GOOD).locks()).containsExactly(new LockReport("quantum-multisig", List.of(0), 1, 2,
                List.of(new KeyReport(THREE.get(0).publicKey(), scheme, KeyStatus.VALID),
                        new KeyReport(THREE.get(1).publicKey(), scheme, KeyStatus.ABSENT),
                        new KeyReport(THREE.get(2).publicKey(), scheme, KeyStatus.VALID))));
    }

    @Test
    void aSurplusSignatureFailsBeforeAnyIsVerified() {
        Verdict verdict = assertRejected(signed(wallet(Signing.by(1, 2, 0, 1, 2))), Reason.SURPLUS_SIGNATURES, 106);

        assertThat(verdict.rejection().message())
                .isEqualTo("input 0: 3 signatures supplied, the 2-of-3 lock takes exactly 2");
        assertThat(statuses(verdict)).isEqualTo("unchecked unchecked unchecked");
    }

    @Test
    void theRequiredKeysAndTheThresholdMustSign() {
        assertThat(statuses(assertRejected(signed(wallet(Signing.by(1, 2, 1, 2))), Reason.MISSING_REQUIRED_KEY, 106)))
                .isEqualTo("absent unchecked unchecked");
        assertThat(statuses(assertRejected(signed(wallet(Signing.by(1, 2, 0))), Reason.INSUFFICIENT_SIGNATURES, 106)))
                .isEqualTo("unchecked absent absent");
    }

    @Test
    void oneBadSignatureFailsAll() {
        assertThat(statuses(assertRejected(withLockField(GOOD, flip(FIRST_SIGNATURE)), Reason.INVALID_SIGNATURE, 107)))
                .isEqualTo("invalid absent valid");
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0, 129", "1, 3", "2, 0", "2, 4", "3, 0"})
    void anImpossibleHeaderIsAMalformedLock(int index, int value) {
        assertRejected(withLockField(GOOD, overwrite(index, value)), Reason.MALFORMED_LOCK, 103);
    }

    @ParameterizedTest
    @ValueSource(ints = {47, 60})
    void anUnknownParameterSetIsAMalformedLock(int id) {
        assertRejected(withLockField(GOOD, overwrite(4, 2 * id + 1)), Reason.MALFORMED_LOCK, 106);
    }

    @ParameterizedTest
    @CsvSource({"48, SHA2_128F", "49, SHA2_128S", "50, SHA2_192F", "51, SHA2_192S", "52, SHA2_256F", "53, SHA2_256S",
            "54, SHAKE_128F", "55, SHAKE_128S", "56, SHAKE_192F", "57, SHAKE_192S", "58, SHAKE_256F", "59, SHAKE_256S"})
    void eachIdNamesItsParameterSet(int id, ParameterSet set) {
        QuantumEntry entry = QuantumEntry.read(Encoding.join(Encoding.octets(2 * id + 1), Encoding.zeros(50_000)), 0);

        assertThat(entry.set()).isEqualTo(set);
        assertThat(entry.length()).isEqualTo(1 + set.publicKeyBytes() + set.signatureBytes());
    }

    @ParameterizedTest
    @CsvSource({"3, 7", "4, 7", "36, 7", "37, 8", "17124, 8", "17125, 7"})
    void aFieldCutShortIsAMalformedWitness(int length, int exit) {
        assertRejected(withLockField(GOOD, field -> field.slice(0, length)), Reason.MALFORMED_WITNESS, exit);
    }

    @Test
    void theWitnessIsAWitnessArgsWithALockFieldAndNothingLeftOver() {
        for (Submission bad : List.of(withWitnesses(GOOD), withWitnesses(GOOD, Bytes.EMPTY),
                withWitnesses(GOOD, Encoding.table(Collections.nCopies(3, Bytes.EMPTY))),
                withLockField(GOOD, field -> Encoding.join(field, Encoding.zeros(1))))) {
            assertRejected(bad, Reason.MALFORMED_WITNESS, 106);
        }
    }

    @Test
    void theArgsCommitToTheRuleAndTheKeys() {
        assertRejected(withLockField(GOOD, overwrite(1, 0)), Reason.LOCK_MISMATCH, 105);
        assertRejected(withLockField(GOOD, flip(5)), Reason.LOCK_MISMATCH, 105);
        assertRejected(underLock(GOOD, OWNER.code(), OWNER.args().slice(0, 20)), Reason.MALFORMED_LOCK, 104);
    }

    @Test
    void theMessageCoversOutputsSpentCellsAndWitnesses() {
        Bytes first = firstWitness(GOOD);
        Bytes lock = fields(first).getFirst();
        Bytes present = Encoding.sized(Bytes.EMPTY);
        for (Submission changed : List.of(
                withRawField(GOOD, 5, Encoding.table(List.of(Encoding.sized(Encoding.zeros(1))))),
                withSpent(GOOD, SpentOutput.of(DraftCell.plain(999 * CKB, OWNER.lock()).output())),
                withSpent(GOOD, new SpentOutput(GOOD.spent().getFirst().output(), Encoding.zeros(1), null)),
                withWitnesses(GOOD, Encoding.table(List.of(lock, present, Bytes.EMPTY))),
                withWitnesses(GOOD, Encoding.table(List.of(lock, Bytes.EMPTY, present))),
                withWitnesses(GOOD, first, Bytes.EMPTY))) {
            assertRejected(changed, Reason.INVALID_SIGNATURE, 107);
        }
    }

    @Test
    void aKeyListedTwiceCountsTwice() {
        assertAccepted(signed(
                new QuantumWallet(OWNER.code(), Collections.nCopies(2, THREE.getFirst()), Signing.by(0, 2, 0, 1))));
    }

    @Test
    void setsMayBeMixedOnMainnetOnly() {
        List<SlhDsaKey> mixed = List.of(THREE.getFirst(), key(ParameterSet.SHAKE_192F, 3));
        CodeId testnet = LockKind.QUANTUM.defaultCode(Submission.TESTNET);
        Submission both = signed(new QuantumWallet(OWNER.code(), mixed, Signing.by(0, 2, 0, 1)));

        assertAccepted(both);
        assertRejected(withLockField(both, flip(FIRST_SIGNATURE)), Reason.INVALID_SIGNATURE, 111);
        assertAccepted(onTestnet(signed(new QuantumWallet(testnet, THREE, Signing.by(0, 1, 0)))));
        assertRejected(onTestnet(signed(new QuantumWallet(testnet, mixed, Signing.by(0, 1, 0)))), Reason.SCRIPT_FAILED,
                null);
        assertRejected(onTestnet(GOOD), Reason.UNSUPPORTED_LOCK, null);
    }

    @Test
    void eachGroupGetsItsOwnResults() {
        Wallet second = wallet(Signing.by(0, 1, 1));
        Draft draft = payment(OWNER, ALICE, second).sign(OWNER).sign(ALICE);

        assertAccepted(draft.sign(second).submission());
        Verdict verdict = assertRejected(draft.sign(second, flip(100)).submission(), Reason.INVALID_SIGNATURE, 107);
        assertThat(verdict.rejection().input()).isEqualTo(2);
        assertThat(statuses(verdict)).isEqualTo("valid absent valid");
    }

    @Test
    void aBadSignatureOutranksAnUnknownLockBesideIt() {
        Draft draft = payment(new SighashWallet(new CodeId(Encoding.zeros(32), 1), KEYS.getFirst()), OWNER);

        assertRejected(draft.sign(OWNER).submission(), Reason.UNSUPPORTED_LOCK, null);
        assertRejected(draft.sign(OWNER, flip(FIRST_SIGNATURE)).submission(), Reason.INVALID_SIGNATURE, 107);
    }

    @Test
    void aSignerMayBeDeniedByItsBlake160() {
        assertThat(Validators.reason(
                Validators.verdict(GOOD, Map.of("denied-keys", CkbHash.blake160(THREE.getLast().publicKey()).toHex()))))
                .isEqualTo(Reason.FORBIDDEN_KEY);
    }

    @Test
    void spentDataCountsAgainstTheBudget() {
        Submission heavy = withSpent(GOOD,
                new SpentOutput(GOOD.spent().getFirst().output(), Encoding.zeros(100_000), null));
        Map<String, String> policy = Map.of("ckb.limits.hashed-bytes", "100KB");

        assertThat(Validators.verdict(GOOD, policy).rejection()).isNull();
        assertThat(Validators.reason(Validators.verdict(heavy, policy))).isEqualTo(Reason.LIMIT_EXCEEDED);
    }

    private static Wallet wallet(Signing signing) {
        return new QuantumWallet(code(LockKind.QUANTUM), THREE, signing);
    }

    private static SlhDsaKey key(ParameterSet set, int number) {
        return new SlhDsaKey(set, new SeededRandom(0, 0).secret(number, SlhDsaKey.SECRET_BYTES));
    }
}
