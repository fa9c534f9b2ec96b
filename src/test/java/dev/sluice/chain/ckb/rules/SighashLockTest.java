package dev.sluice.chain.ckb.rules;

import static dev.sluice.chain.ckb.rules.Fixtures.ALICE;
import static dev.sluice.chain.ckb.rules.Fixtures.BOB;
import static dev.sluice.chain.ckb.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.ckb.rules.Fixtures.assertRejected;
import static dev.sluice.chain.ckb.rules.Fixtures.fields;
import static dev.sluice.chain.ckb.rules.Fixtures.firstWitness;
import static dev.sluice.chain.ckb.rules.Fixtures.overwrite;
import static dev.sluice.chain.ckb.rules.Fixtures.payment;
import static dev.sluice.chain.ckb.rules.Fixtures.signed;
import static dev.sluice.chain.ckb.rules.Fixtures.statuses;
import static dev.sluice.chain.ckb.rules.Fixtures.underLock;
import static dev.sluice.chain.ckb.rules.Fixtures.withLockField;
import static dev.sluice.chain.ckb.rules.Fixtures.withWitnesses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.ckb.traffic.Draft;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import java.math.BigInteger;
import java.util.List;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;

class SighashLockTest {
    private static final BigInteger N = CustomNamedCurves.getByName("secp256k1").getN();
    private static final Submission GOOD = signed(ALICE);

    @Test
    void acceptsLowAndHighS() {
        assertThat(statuses(assertAccepted(GOOD))).isEqualTo("valid");
        assertAccepted(withLockField(GOOD, field -> Encoding.join(field.slice(0, 32),
                scalar(N.subtract(new BigInteger(1, field.slice(32, 64).toArray()))),
                Encoding.octets(field.at(64) ^ 1))));
    }

    @Test
    void anotherKeysSignatureIsInvalid() {
        assertThat(statuses(assertRejected(underLock(GOOD, BOB.code(), BOB.args()), Reason.INVALID_SIGNATURE, -31)))
                .isEqualTo("invalid");
    }

    @Test
    void theNumbersAndTheRecoveryIdMustBeInRange() {
        assertRejected(withLockField(GOOD, overwrite(64, 4)), Reason.MALFORMED_SIGNATURE, -102);
        assertRejected(withR(N), Reason.MALFORMED_SIGNATURE, -14);
        assertRejected(withR(BigInteger.ZERO), Reason.MALFORMED_SIGNATURE, -11);
        // No point has an x of 5.
        assertRejected(withR(BigInteger.valueOf(5)), Reason.INVALID_SIGNATURE, -11);
    }

    @Test
    void theArgsAreAKeyHash() {
        assertRejected(underLock(GOOD, ALICE.code(), Encoding.zeros(21)), Reason.MALFORMED_LOCK, -1);
        assertRejected(underLock(GOOD, ALICE.code(), Encoding.zeros(32_768)), Reason.MALFORMED_LOCK, -21);
    }

    @Test
    void theWitnessIsAStrictWitnessArgsWithOneSignature() {
        Bytes lock = fields(firstWitness(GOOD)).getFirst();

        assertRejected(withWitnesses(GOOD, lock), Reason.MALFORMED_WITNESS, -2);
        assertRejected(withWitnesses(GOOD, Encoding.table(List.of(lock, Encoding.u32(1), Bytes.EMPTY))),
                Reason.MALFORMED_WITNESS, -2);
        assertRejected(withLockField(GOOD, field -> field.slice(1)), Reason.MALFORMED_WITNESS, -1);
    }

    @Test
    void noWitnessIsLargerThanTheLocksBuffer() {
        assertAccepted(payment(ALICE).witness(1, Encoding.zeros(32_768)).sign(ALICE).submission());
        assertRejected(payment(ALICE).witness(1, Encoding.zeros(32_769)).sign(ALICE).submission(),
                Reason.LIMIT_EXCEEDED, -22);
        assertRejected(withWitnesses(GOOD, Encoding.zeros(32_769)), Reason.LIMIT_EXCEEDED, -22);
    }

    @Test
    void aGroupCoversItsOwnWitnessesAndNoOthers() {
        Draft draft = payment(ALICE, BOB, ALICE, BOB).sign(ALICE).sign(BOB);
        assertThat(assertAccepted(draft.submission()).locks()).extracting(LockReport::inputs)
                .containsExactly(List.of(0, 2), List.of(1, 3));

        Verdict verdict = assertRejected(draft.witness(3, Encoding.zeros(1)).submission(), Reason.INVALID_SIGNATURE,
                -31);
        assertThat(verdict.rejection().input()).isEqualTo(1);
        assertThat(statuses(verdict)).isEqualTo("valid");
    }

    @Test
    void anAbsentWitnessIsNotAnEmptyOne() {
        Submission withEmpty = payment(ALICE, ALICE).sign(ALICE).submission();

        assertAccepted(withEmpty);
        assertRejected(withWitnesses(withEmpty, firstWitness(withEmpty)), Reason.INVALID_SIGNATURE, -31);
    }

    @Test
    void aCheapFaultInALaterGroupSparesTheSignaturesOfAnEarlierOne() {
        Verdict verdict = assertRejected(payment(ALICE, BOB).sign(ALICE).submission(), Reason.MALFORMED_WITNESS, -2);

        assertThat(statuses(verdict)).isEqualTo("unchecked");
    }

    private static Submission withR(BigInteger r) {
        return withLockField(GOOD, field -> Encoding.join(scalar(r), field.slice(32)));
    }

    private static Bytes scalar(BigInteger value) {
        return Bytes.wrap(BigIntegers.asUnsignedByteArray(32, value));
    }
}
