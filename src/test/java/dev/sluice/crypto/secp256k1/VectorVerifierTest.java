package dev.sluice.crypto.secp256k1;

import static dev.sluice.crypto.secp256k1.Curve.G;
import static dev.sluice.crypto.secp256k1.Curve.N;
import static dev.sluice.crypto.secp256k1.Curve.P;
import static dev.sluice.crypto.secp256k1.Forge.LAMBDA;
import static dev.sluice.crypto.secp256k1.Forge.answers;
import static dev.sluice.crypto.secp256k1.Forge.bytes;
import static dev.sluice.crypto.secp256k1.Forge.signature;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.TWO;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.secp256k1.LaneEvaluator.Sum;
import dev.sluice.crypto.secp256k1.speculative.ForwardingSecp256k1;
import dev.sluice.testing.Outside;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.ECPoint;
import org.junit.jupiter.api.Test;

/** The vectors against libsecp256k1 and Bouncy Castle. */
class VectorVerifierTest {
    private static final OperationVerifier VECTORS = OperationVerifier.vectors();

    private final Random random = new Random(256);
    private final Forge forge = new Forge(random);

    @Test
    void honestCallsHoldAndNeverNeedTheLibrary() {
        List<Secp256k1Operation> calls = Stream.generate(forge::honest).limit(100).toList();

        assertThat(new VectorVerifier(new Unreachable()).verify(calls)).containsOnly(true);
    }

    @Test
    void aBitFlippedAnywhereGetsTheLibrarysAnswer() {
        assertThat(agreed(Stream.generate(forge::any).limit(600).toList())).contains("true", "false");
    }

    @Test
    void anAnswerNeverDependsOnTheBatch() {
        List<Secp256k1Operation> calls = new ArrayList<>(Stream.generate(forge::any).limit(40).toList());
        calls.add(Forge.withScalars(ONE, N.subtract(ONE), G));
        calls.add(Secp256k1Operation.schnorr(new byte[32], new byte[64], bytes(BigInteger.valueOf(5))));
        for (int size = 0; size <= calls.size(); size += 3) {
            Collections.shuffle(calls, random);
            agreed(calls.subList(0, size));
        }
    }

    @Test
    void sumsThatDoubleOrVanishOnTheWayAreExact() {
        List<BigInteger> small = Stream.of(ONE, TWO, BigInteger.valueOf(1023), LAMBDA, ONE.shiftLeft(130))
                .flatMap(k -> Stream.of(k, N.subtract(k))).toList();
        List<Secp256k1Operation> calls = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (BigInteger secret : small) {
            ECPoint key = G.multiply(secret);
            for (BigInteger timesKey : Stream.concat(small.stream(), Stream.of(forge.scalar())).toList()) {
                BigInteger same = timesKey.multiply(secret).mod(N);
                for (BigInteger timesG : List.of(ZERO, ONE, same, N.subtract(same))) {
                    calls.add(Forge.withScalars(timesG, timesKey, key));
                    expected.add(String.valueOf(timesG.add(same).mod(N).signum() != 0));
                }
            }
        }

        assertThat(agreed(calls)).isEqualTo(expected);
    }

    @Test
    void aFiniteSumThatMeetsADoublingIsLeftUndecided() {
        // The last addition is of 2^130 G times digit 13 of G's scalar. Q is chosen to make that half of the sum.
        BigInteger timesG = forge.scalar().setBit(0);
        BigInteger timesKey = forge.scalar();
        var digits = new Digits(BaseMultiples.BITS);
        digits.set(0, timesG);
        BigInteger sum = BigInteger.valueOf(digits.get(BaseMultiples.HALF, 0)).shiftLeft(131);
        ECPoint key = G.multiply(sum.subtract(timesG).multiply(timesKey.modInverse(N)).mod(N));

        assertThat(new LaneEvaluator().evaluate(List.of(new Sum(timesG, timesKey, key.getEncoded(true)))))
                .containsOnlyNulls();
        assertThat(agreed(List.of(Forge.withScalars(timesG, timesKey, key)))).containsExactly("true");
    }

    @Test
    void numbersAtTheEdgesOfTheirRangesGetTheLibrarysAnswer() {
        List<BigInteger> edges = List.of(ZERO, ONE, N.subtract(ONE), N, P, P.add(ONE),
                G.getAffineXCoord().toBigInteger());
        List<Secp256k1Operation> calls = new ArrayList<>();
        for (BigInteger first : edges) {
            for (BigInteger second : edges) {
                EcdsaSignature signature = signature(first, second);
                calls.add(Secp256k1Operation.ecdsa(bytes(second), signature, G.getEncoded(true)));
                calls.add(Secp256k1Operation.ecdsa(bytes(second), signature(ONE, ONE),
                        Encodings.withEvenY(bytes(first))));
                calls.add(Secp256k1Operation.schnorr(bytes(ONE), signature.toCompact(), bytes(first)));
                for (int id = -1; id <= 4; id++) {
                    calls.add(new Secp256k1Operation.Recovery(bytes(second), signature, id));
                }
            }
        }

        assertThat(agreed(calls)).contains("false").anyMatch(answer -> answer.startsWith("true 04"));
    }

    @Test
    void aNonceWhoseXIsAboveTheOrderCountsModuloTheOrder() {
        // n + 2 is the x of a point.
        byte[] digest = bytes(forge.scalar());
        EcdsaSignature signature = signature(TWO, forge.scalar());
        byte[] key = Objects.requireNonNull(Secp256k1.reference().recover(digest, signature, 2));

        assertThat(agreed(List.of(Secp256k1Operation.ecdsa(digest, signature, key)))).containsExactly("true");
    }

    @Test
    void aKeyCountsOnlyInItsOwnEncodings() {
        byte[] digest = bytes(forge.scalar());
        EcdsaSignature signature = signature(G.getAffineXCoord().toBigInteger(), forge.scalar());
        byte[] key = Objects.requireNonNull(Secp256k1.reference().recoverUncompressed(digest, signature, 0));
        List<Secp256k1Operation> calls = new ArrayList<>();
        for (byte[] form : List.of(key, Secp256k1.compressed(key))) {
            for (int prefix : new int[]{0, 1, 2, 3, 4, 5, 6, 7, 0x82, 0x84}) {
                byte[] prefixed = form.clone();
                prefixed[0] = (byte) prefix;
                calls.add(Secp256k1Operation.ecdsa(digest, signature, prefixed));
            }
        }
        byte[] offCurve = key.clone();
        offCurve[40] ^= 1;
        calls.add(Secp256k1Operation.ecdsa(digest, signature, offCurve));
        calls.add(Secp256k1Operation.ecdsa(digest, signature, new byte[0]));
        calls.add(Secp256k1Operation.schnorr(digest, new byte[63], new byte[32]));

        assertThat(agreed(calls)).filteredOn("true"::equals).as("uncompressed, hybrid and compressed").hasSize(3);
    }

    @Test
    void everyBip340VectorGetsItsResult() {
        HexFormat hex = HexFormat.of();
        List<String[]> rows = Outside.lines(Outside.shared("vectors/public-bip340-test-vectors.csv")).stream().skip(1)
                .map(row -> row.split(",", -1)).toList();

        assertThat(agreed(rows.stream()
                .map(cells -> Secp256k1Operation.schnorr(hex.parseHex(cells[4]), hex.parseHex(cells[5]),
                        hex.parseHex(cells[2])))
                .toList())).hasSize(19)
                .isEqualTo(rows.stream().map(cells -> String.valueOf(cells[6].equals("TRUE"))).toList());
    }

    private static List<String> agreed(List<Secp256k1Operation> calls) {
        List<String> answers = answers(VECTORS, calls);
        assertThat(answers).isEqualTo(answers(OperationVerifier.oneByOne(Secp256k1.fast()), calls))
                .isEqualTo(answers(OperationVerifier.oneByOne(Secp256k1.reference()), calls));
        return answers;
    }

    private static final class Unreachable extends ForwardingSecp256k1 {
        Unreachable() {
            super(Secp256k1.reference());
        }

        @Override
        public boolean verify(byte[] digest32, EcdsaSignature signature, byte[] publicKey) {
            throw new AssertionError("ECDSA left the vectors");
        }

        @Override
        public boolean verifySchnorr(byte[] message, byte[] signature64, byte[] xOnlyKey) {
            throw new AssertionError("Schnorr left the vectors");
        }

        @Override
        public byte[] recoverUncompressed(byte[] digest32, EcdsaSignature signature, int recoveryId) {
            throw new AssertionError("recovery left the vectors");
        }
    }
}
