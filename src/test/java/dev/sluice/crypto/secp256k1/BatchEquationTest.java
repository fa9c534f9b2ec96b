package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.lanes.Secp256k1Field.LANES;
import static dev.sluice.crypto.secp256k1.Curve.G;
import static dev.sluice.crypto.secp256k1.Curve.N;
import static dev.sluice.crypto.secp256k1.Curve.P;
import static dev.sluice.crypto.secp256k1.Forge.bytes;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.secp256k1.Secp256k1Operation.Schnorr;
import dev.sluice.testing.Outside;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.api.Test;

/** BIP-340's batch equation against libsecp256k1 and Bouncy Castle. {@link OtherJvmsTest} repeats this at each width. */
class BatchEquationTest {
    private final Random random = new Random(340);
    private final Forge forge = new Forge(random);

    @Test
    void holdsForValidSignaturesAndFailsWithOneBadAnywhere() {
        List<Schnorr> batch = valid(LANES + 1);
        assertThat(BatchEquation.holds(batch)).isTrue();
        for (int place = 0; place < batch.size(); place++) {
            List<Schnorr> damaged = new ArrayList<>(batch);
            damaged.set(place, sign(forge.scalar(), forge.scalar(), ONE));
            assertThat(BatchEquation.holds(damaged)).isFalse();
        }
    }

    @Test
    void errorsThatCancelUnderKnownCoefficientsAreCaught() {
        byte[] known = new byte[32];
        random.nextBytes(known);
        BigInteger bias = new BigInteger("80".repeat(16), 16);
        BigInteger first = new BigInteger(1, known, 0, 16).subtract(bias);
        BigInteger second = new BigInteger(1, known, 16, 16).subtract(bias);
        List<Schnorr> forged = List.of(sign(forge.scalar(), forge.scalar(), second),
                sign(forge.scalar(), forge.scalar(), first.negate()));
        assertThat(BatchEquation.holds(forged, known)).as("the forgery is a real one").isTrue();
        assertThat(BatchEquation.holds(forged)).isFalse();

        List<Schnorr> opposite = List.of(sign(first, second, ONE), sign(first, second, ONE.negate()));
        assertThat(BatchEquation.holds(opposite, new byte[32])).as("with equal coefficients").isTrue();
        assertThat(BatchEquation.holds(opposite)).isFalse();
    }

    /** With equal or opposite digits, these meet doublings, cancellations and infinity at every step. */
    @Test
    void equalAndOppositePointsAreAddedExactly() {
        List<Schnorr> batch = new ArrayList<>();
        for (BigInteger secret : List.of(ONE, N.subtract(ONE), BigInteger.TWO, Forge.LAMBDA)) {
            Schnorr keyIsNonce = sign(secret, secret, ZERO);
            batch.addAll(List.of(keyIsNonce, keyIsNonce, sign(secret, ONE, ZERO), sign(ONE, secret, ZERO)));
        }
        assertThat(BatchEquation.holds(batch)).isTrue();
        // Biased digits: -128, 127, 0, and 1 and -1 by turns.
        for (int[] digits : new int[][]{{0, 0}, {255, 255}, {128, 129}, {129, 127}}) {
            byte[] coefficients = new byte[16 * batch.size()];
            for (int i = 0; i < coefficients.length; i++) {
                coefficients[i] = (byte) digits[i / 16 % 2];
            }
            assertThat(BatchEquation.holds(batch, coefficients)).isTrue();
            List<Schnorr> damaged = new ArrayList<>(batch);
            damaged.set(1, sign(ONE, ONE, ONE));
            assertThat(BatchEquation.holds(damaged, coefficients)).isFalse();
        }
    }

    @Test
    void aNonceWithAnOddYOrNoPointAtAllFails() {
        BigInteger nonce = forge.scalar();
        BigInteger even = isOdd(G.multiply(nonce).normalize()) ? nonce.negate() : nonce;
        byte[] noPoint = bytes(BigInteger.valueOf(5));
        for (Schnorr bad : List.of(sign(forge.scalar(), nonce, even.shiftLeft(1).negate()),
                new Schnorr(noPoint, Arrays.copyOf(noPoint, 64), G.getAffineXCoord().getEncoded()),
                new Schnorr(noPoint, Arrays.copyOf(G.getAffineXCoord().getEncoded(), 64), noPoint))) {
            assertThat(bad.runSerially(Secp256k1.fast())).isFalse();
            assertThat(BatchEquation.holds(List.of(bad))).isFalse();
        }
        // 1 is the x of a point, and the field would read p + 1 as 1.
        assertThat(new Schnorr(noPoint, Arrays.copyOf(bytes(P.add(ONE)), 64), bytes(ONE)).isOrdinary()).isFalse();
    }

    @Test
    void everyBip340VectorGetsItsResult() {
        HexFormat hex = HexFormat.of();
        List<String> rows = Outside.lines(Outside.shared("vectors/public-bip340-test-vectors.csv"));
        Schnorr other = valid(1).getFirst();
        assertThat(rows.stream().skip(1).map(row -> row.split(",", -1))).hasSize(19).allSatisfy(cells -> {
            var vector = new Schnorr(hex.parseHex(cells[4]), hex.parseHex(cells[5]), hex.parseHex(cells[2]));
            assertThat(vector.isOrdinary() && BatchEquation.holds(List.of(other, vector)))
                    .isEqualTo(cells[6].equals("TRUE"));
        });
    }

    @Test
    void eachCallGetsItsOwnAnswerWhetherTheEquationHoldsOrFails() {
        List<Secp256k1Operation> calls = new ArrayList<>(valid(VectorVerifier.LEAST_TO_COMBINE));
        Stream.generate(forge::any).filter(call -> !(call instanceof Schnorr)).limit(12).forEach(calls::add);
        calls.add(Secp256k1Operation.schnorr(new byte[32], new byte[63], new byte[32]));
        for (int round = 0; round < 2; round++) {
            Collections.shuffle(calls, random);
            assertThat(Forge.answers(OperationVerifier.vectors(), calls))
                    .isEqualTo(Forge.answers(OperationVerifier.oneByOne(Secp256k1.fast()), calls))
                    .isEqualTo(Forge.answers(OperationVerifier.oneByOne(Secp256k1.reference()), calls));
            BigInteger error = forge.scalar();
            calls.addAll(List.of(sign(ONE, ONE, error), sign(ONE, ONE, error.negate())));
        }
    }

    @Test
    void afterAFailureTheEquationIsSkippedForAWhile() {
        var verifier = new VectorVerifier(Secp256k1.fast());
        List<Schnorr> good = Collections.nCopies(VectorVerifier.LEAST_TO_COMBINE, sign(ONE, ONE, ZERO));
        assertThat(verifier.holdTogether(good.subList(1, good.size()))).as("too few").isFalse();
        assertThat(verifier.holdTogether(good)).isTrue();
        assertThat(verifier.holdTogether(Collections.nCopies(good.size(), sign(ONE, ONE, ONE)))).isFalse();
        for (int i = 0; i < VectorVerifier.SKIPPED_AFTER_FAILURE; i++) {
            assertThat(verifier.holdTogether(good)).isFalse();
        }
        assertThat(verifier.holdTogether(good)).isTrue();
    }

    private List<Schnorr> valid(int count) {
        return Stream.generate(forge::honest).filter(Schnorr.class::isInstance).map(Schnorr.class::cast).limit(count)
                .toList();
    }

    /** A signature whose s is off by the error, so that s G - e P - R is the error times G. */
    private Schnorr sign(BigInteger secret, BigInteger nonce, BigInteger error) {
        ECPoint key = G.multiply(secret).normalize();
        ECPoint r = G.multiply(nonce).normalize();
        byte[] keyX = key.getAffineXCoord().getEncoded();
        byte[] message = bytes(forge.scalar());
        byte[] signature = Arrays.copyOf(r.getAffineXCoord().getEncoded(), 64);
        BigInteger s = Schnorr.challenge(signature, keyX, message).multiply(isOdd(key) ? secret.negate() : secret)
                .add(isOdd(r) ? nonce.negate() : nonce).add(error);
        System.arraycopy(bytes(s.mod(N)), 0, signature, 32, 32);
        assertThat(Secp256k1.fast().verifySchnorr(message, signature, keyX)).isEqualTo(error.signum() == 0);
        return new Schnorr(message, signature, keyX);
    }

    private static boolean isOdd(ECPoint point) {
        return point.getAffineYCoord().testBitZero();
    }
}
