package dev.sluice.chain.generic.rules;

import static dev.sluice.chain.generic.rules.Fixtures.ANN;
import static dev.sluice.chain.generic.rules.Fixtures.BOB;
import static dev.sluice.chain.generic.rules.Fixtures.CAT;
import static dev.sluice.chain.generic.rules.Fixtures.DAN;
import static dev.sluice.chain.generic.rules.Fixtures.accepted;
import static dev.sluice.chain.generic.rules.Fixtures.altered;
import static dev.sluice.chain.generic.rules.Fixtures.coin;
import static dev.sluice.chain.generic.rules.Fixtures.filled;
import static dev.sluice.chain.generic.rules.Fixtures.forging;
import static dev.sluice.chain.generic.rules.Fixtures.keys;
import static dev.sluice.chain.generic.rules.Fixtures.rejected;
import static dev.sluice.chain.generic.rules.Fixtures.spend;
import static dev.sluice.chain.generic.rules.Fixtures.to;
import static dev.sluice.chain.generic.rules.Fixtures.tx;
import static dev.sluice.chain.generic.rules.Fixtures.withSlots;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.generic.Key;
import dev.sluice.generic.KeySet;
import dev.sluice.generic.Lock;
import dev.sluice.generic.Signer;
import dev.sluice.testing.Validators;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.util.Arrays;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocksTest {
    private final Lock twoOfThree = Lock.checkMultiSig(2, keys(ANN, BOB, CAT), List.of(3, 0, 1));
    private final Lock exact = Lock.keySet(KeySet.exact(1, 2, keys(ANN, BOB, CAT)));
    private final Lock tolerant = Lock.keySet(KeySet.tolerant(1, 2, keys(ANN, BOB, CAT)));

    @Test
    void checkSigTakesItsKeyInItsSlot() {
        Submission good = spend(Lock.checkSig(ANN.key(), 1), ANN);
        accepted(good);
        rejected(spend(Lock.checkSig(ANN.key(), 1)), Reason.INSUFFICIENT_SIGNATURES);
        rejected(withSlots(good, List::removeFirst), Reason.MALFORMED_WITNESS);
        rejected(withSlots(good, Collections::reverse), Reason.SURPLUS_SIGNATURES);
        rejected(withSlots(spend(to(ANN), DAN), List::removeFirst), Reason.INVALID_SIGNATURE);
    }

    @Test
    void checkMultiSigTakesAtLeastItsThreshold() {
        accepted(spend(twoOfThree, ANN, CAT));
        accepted(spend(twoOfThree, ANN, BOB, CAT));
        rejected(spend(twoOfThree, ANN), Reason.INSUFFICIENT_SIGNATURES);
    }

    @Test
    void keysAndIndicesPairUpByPosition() {
        Submission good = spend(twoOfThree, BOB, CAT);
        accepted(good);
        rejected(withSlots(good, slots -> Collections.swap(slots, 0, 1)), Reason.INVALID_SIGNATURE);
        rejected(withSlots(good, List::removeLast), Reason.MALFORMED_WITNESS);
        rejected(spend(Lock.checkMultiSig(1, keys(ANN, BOB), List.of(0)), ANN), Reason.MALFORMED_LOCK);
        rejected(spend(Lock.checkMultiSig(1, keys(ANN), List.of(0, 1)), ANN), Reason.MALFORMED_LOCK);
        rejected(spend(Lock.checkMultiSig(1, keys(ANN, BOB), List.of(0, 0)), ANN), Reason.MALFORMED_LOCK);
    }

    @Test
    void aSlotThatNothingNamesStaysEmpty() {
        accepted(withSlots(spend(twoOfThree, ANN, BOB), slots -> slots.add(Optional.empty())));
        rejected(spend(twoOfThree, ANN, BOB, DAN), Reason.SURPLUS_SIGNATURES);
    }

    @Test
    void anExactSetTakesJustItsThreshold() {
        accepted(spend(exact, CAT, ANN));
        rejected(spend(exact, ANN), Reason.INSUFFICIENT_SIGNATURES);
        rejected(spend(exact, ANN, DAN), Reason.INSUFFICIENT_SIGNATURES);
        rejected(spend(exact, BOB, CAT), Reason.MISSING_REQUIRED_KEY);
        rejected(spend(exact, ANN, BOB, CAT), Reason.SURPLUS_SIGNATURES);
        rejected(spend(exact, ANN, BOB, DAN), Reason.SURPLUS_SIGNATURES);
    }

    @Test
    void aTolerantSetTakesExtrasButCountsOnlyMembers() {
        accepted(spend(tolerant, ANN, BOB));
        accepted(spend(tolerant, DAN, ANN, BOB, CAT));
        rejected(spend(tolerant, ANN, DAN), Reason.INSUFFICIENT_SIGNATURES);
        rejected(spend(tolerant, BOB, CAT, DAN), Reason.MISSING_REQUIRED_KEY);
    }

    @Test
    void aSignatureThatIsNotNeededMustStillVerify() {
        rejected(spend(twoOfThree, ANN, BOB, forging(CAT)), Reason.INVALID_SIGNATURE);
        rejected(spend(tolerant, ANN, BOB, forging(CAT)), Reason.INVALID_SIGNATURE);
        rejected(spend(tolerant, ANN, BOB, forging(DAN)), Reason.INVALID_SIGNATURE);
    }

    @Test
    void aStrangerComesUnderThePolicy() {
        Map<String, String> policy = Map.of("denied-keys", DAN.key().bytes().toHex());
        assertThat(Validators.verdict(spend(tolerant, ANN, BOB), policy).rejection()).isNull();
        assertThat(Validators.reason(Validators.verdict(spend(tolerant, ANN, BOB, DAN), policy)))
                .isEqualTo(Reason.FORBIDDEN_KEY);
    }

    @Test
    void noKeySignsTwice() {
        accepted(spend(tolerant, ANN, BOB, DAN));
        rejected(spend(tolerant, ANN, ANN), Reason.DUPLICATE_SIGNER);
        rejected(spend(tolerant, ANN, BOB, DAN, DAN), Reason.DUPLICATE_SIGNER);
        rejected(spend(tolerant, ANN, BOB, Signer.of("secp256k1-Schnorr", filled(2, 32))), Reason.DUPLICATE_SIGNER);
    }

    @Test
    void theSameBytesInUnrelatedSchemesAreDifferentKeys() {
        Bytes bytes = ANN.key().bytes();
        List<Key> alike = List.of(ANN.key(), new Key("secp256k1-Schnorr", bytes), new Key("SLH-DSA-SHA2-128s", bytes));
        accepted(spend(Lock.keySet(KeySet.exact(0, 1, alike)), ANN));
    }

    @Test
    void aSignatureIsNoGoodForItsKeyPlusAPointOfSmallOrder() {
        // Adding the point of order 2 negates both coordinates.
        byte[] bytes = ANN.key().bytes().toArray();
        BigInteger encoded = new BigInteger(1, Arrays.reverse(bytes));
        BigInteger y = BigInteger.TWO.pow(255).subtract(BigInteger.valueOf(19)).subtract(encoded.clearBit(255));
        BigInteger moved = encoded.testBit(255) ? y : y.setBit(255);
        var twin = new Key("Ed25519", Bytes.wrap(Arrays.reverse(BigIntegers.asUnsignedByteArray(32, moved))));
        Signer copier = new Signer() {
            @Override
            public Key key() {
                return twin;
            }

            @Override
            public Bytes sign(Bytes message) {
                return ANN.sign(message);
            }
        };
        rejected(spend(Lock.keySet(KeySet.exact(0, 2, keys(ANN, copier))), ANN, copier), Reason.INVALID_SIGNATURE);
    }

    @Test
    void anImpossibleLockIsNeitherSpentNorMade() {
        accepted(spend(Lock.keySet(KeySet.exact(2, 2, keys(ANN, BOB))), ANN, BOB));
        for (Lock lock : List.of(Lock.keySet(KeySet.tolerant(0, 0, keys(ANN))),
                Lock.keySet(KeySet.exact(0, 2, keys(ANN))),
                Lock.keySet(KeySet.exact(2, 1, keys(ANN, BOB))),
                Lock.keySet(KeySet.exact(0, 1, keys())),
                Lock.checkMultiSig(0, keys(ANN), List.of(0)),
                Lock.checkMultiSig(2, keys(ANN), List.of(0)),
                Lock.checkMultiSig(2, keys(ANN, ANN), List.of(0, 0)),
                Lock.checkMultiSig(2, keys(ANN, ANN), List.of(0, 1)))) {
            rejected(spend(lock, ANN), Reason.MALFORMED_LOCK);
            rejected(paying(lock), Reason.MALFORMED_LOCK);
        }
        accepted(paying(Lock.checkSig(ANN.key(), 255)));
        rejected(paying(Lock.checkSig(ANN.key(), 256)), Reason.MALFORMED_LOCK);
    }

    @Test
    void aKeyInDisguiseIsTheSameKey() {
        Key slh = new Key("SLH-DSA-SHA2-128s", filled(7, 32));
        accepted(paying(Lock.keySet(KeySet.exact(0, 2, List.of(slh, ANN.key(), BOB.key())))));
        for (List<Key> twins : List.of(List.of(BOB.key(), flipped(BOB.key(), 0, 1)),
                List.of(BOB.key(), new Key("secp256k1-Schnorr", BOB.key().bytes().slice(1))),
                List.of(ANN.key(), flipped(ANN.key(), 31, 0x80)),
                List.of(slh, new Key("SLH-DSA-SHAKE-128f", slh.bytes())))) {
            rejected(paying(Lock.keySet(KeySet.exact(0, 2, twins))), Reason.MALFORMED_LOCK);
        }
    }

    @Test
    void keysAndSignaturesHaveOneForm() {
        accepted(spend(to(BOB), BOB));
        BigInteger order = new BigInteger("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141", 16);
        rejected(spend(to(BOB), altered(BOB, low -> Bytes.fromHex(low.slice(0, 32)
                + "%064x".formatted(order.subtract(new BigInteger(low.slice(32).toHex(), 16)))))),
                Reason.MALFORMED_SIGNATURE);
        rejected(spend(to(ANN), altered(ANN, whole -> whole.slice(1))), Reason.MALFORMED_SIGNATURE);
        for (Key key : List.of(flipped(BOB.key(), 0, 4), new Key("secp256k1-ECDSA", filled(4, 65)),
                new Key("Ed25519", filled(0xff, 32)), new Key("SLH-DSA-SHA2-192s", filled(1, 32)))) {
            rejected(paying(Lock.checkSig(key, 0)), Reason.MALFORMED_KEY);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ed25519", "secp256k1-ECDSA", "secp256k1-Schnorr", "SLH-DSA-SHA2-128f"})
    void oneLockMixesSchemes(String scheme) {
        Signer signer = Signer.of(scheme, filled(9, scheme.startsWith("SLH") ? 48 : 32));
        Lock mixed = Lock.keySet(KeySet.exact(0, 3, keys(ANN, signer, BOB)));
        accepted(spend(mixed, ANN, signer, BOB));
        Verdict verdict = Validators.verdict(spend(mixed, ANN, forging(signer), BOB));
        assertThat(Validators.reason(verdict)).isEqualTo(Reason.INVALID_SIGNATURE);
        assertThat(verdict.locks().getFirst().keys()).extracting(KeyReport::status)
                .containsExactly(KeyStatus.VALID, KeyStatus.INVALID, KeyStatus.VALID);
    }

    private static Submission paying(Lock lock) {
        return tx().spend(coin(0, to(ANN)), ANN).pay(1, lock).sign();
    }

    private static Key flipped(Key key, int at, int bits) {
        byte[] bytes = key.bytes().toArray();
        bytes[at] = (byte) (bytes[at] ^ bits);
        return new Key(key.scheme(), Bytes.wrap(bytes));
    }
}
